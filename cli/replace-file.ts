// Gives a file new contents, and keeps its owner and who may use it.
//
// The new contents go to a private copy first. If the copy can be given all that the file has, it is renamed over the
// file, which is atomic. If not, the file is overwritten, and the copy is there to recover from a crash.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { UserError } from '../languages/common/errors';
import { reasonFor } from './disk';

/** `old` is what the file holds, and is put back if writing fails. A symbolic link stays one. */
export function replaceFile(file: string, old: Uint8Array, bytes: Uint8Array): void {
  try {
    const real = fs.realpathSync(file);
    // Renaming asks only the folder, and would overwrite a file that is marked read-only.
    fs.accessSync(real, fs.constants.W_OK);
    const folder = path.dirname(real);
    const isBeside = succeeds(fs.accessSync, folder, fs.constants.W_OK);
    const copy = path.join(isBeside ? folder : tmpdir(), `.tarpit-${randomUUID()}`);
    const handle = fs.openSync(copy, 'wx', 0o600);
    try {
      fs.writeFileSync(handle, bytes);
      fs.fsyncSync(handle);
      const canStandIn = isBeside && haveOnlyModes(real, copy) && succeeds(giveAccessOf, real, handle);
      if (!canStandIn || !succeeds(fs.renameSync, copy, real)) overwrite(real, old, bytes);
    } finally {
      fs.closeSync(handle);
      fs.rmSync(copy, { force: true });
    }
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${reasonFor(error)}.`);
  }
}

/**
 * Whether it is sure that the mode bits alone say who may use these files. Node cannot read an access list, but POSIX
 * has `ls -l` put a mark after the mode of a file that has one. A new file can inherit a list from its folder.
 */
function haveOnlyModes(...files: string[]): boolean {
  // Where `ls` is a link to BusyBox, it prints no such mark.
  if (process.platform === 'win32' || !fs.existsSync(LS) || path.basename(fs.realpathSync(LS)) !== 'ls')
    return false;
  const { status, stdout } = spawnSync(LS, ['-ldnq', ...files], { encoding: 'utf8', env: {} });
  return status === 0 && stdout.match(/^-[-\w]{9} /gm)?.length === files.length;
}

const LS = '/bin/ls';

/** Throws for another user's file, since only root may give a file away. */
function giveAccessOf(model: string, handle: number): void {
  const { mode, uid, gid } = fs.statSync(model);
  fs.fchownSync(handle, uid, gid);
  fs.fchmodSync(handle, mode);
}

function overwrite(file: string, old: Uint8Array, bytes: Uint8Array): void {
  try {
    writeOver(file, bytes);
  } catch (error) {
    succeeds(writeOver, file, old);
    throw error;
  }
}

/** The file is cut to length only afterwards, so that on a full disk the old contents still have their room. */
function writeOver(file: string, bytes: Uint8Array): void {
  const handle = fs.openSync(file, 'r+');
  try {
    fs.writeFileSync(handle, bytes);
    fs.ftruncateSync(handle, bytes.length);
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

function succeeds<Args extends unknown[]>(action: (...args: Args) => void, ...args: Args): boolean {
  try {
    action(...args);
    return true;
  } catch {
    return false;
  }
}
