import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../languages/common/errors';
import { reasonFor } from './disk';

/** Whole or not at all: a finished copy takes the file's place. A symbolic link stays, and so do permissions. */
export function replaceFile(file: string, bytes: Uint8Array): void {
  try {
    const real = fs.realpathSync(file);
    // Renaming asks only the folder, and would overwrite a file that is marked read-only.
    fs.accessSync(real, fs.constants.W_OK);
    const copy = path.join(path.dirname(real), `.tarpit-${randomUUID()}`);
    const handle = fs.openSync(copy, 'wx', 0o600);
    try {
      fill(handle, bytes, fs.statSync(real));
      fs.renameSync(copy, real);
    } catch (error) {
      fs.rmSync(copy, { force: true });
      throw error;
    }
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${reasonFor(error)}.`);
  }
}

function fill(handle: number, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.writeFileSync(handle, bytes);
    if (!tryOwner(handle, uid, gid)) tryOwner(handle, SAME_OWNER, gid);
    fs.fchmodSync(handle, mode);
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

const SAME_OWNER = -1;

/** Only root may give a file away. */
function tryOwner(handle: number, uid: number, gid: number): boolean {
  try {
    fs.fchownSync(handle, uid, gid);
    return true;
  } catch {
    return false;
  }
}
