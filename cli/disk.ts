// The real file system as a `FileAccess`, and the wording of its errors.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';
import { decodeText } from '../languages/common/decode';
import { messageOf } from '../languages/common/errors';
import { type FileAccess, FileError, hasUriScheme, REASONS, requireSize } from '../languages/common/files';

export const disk: FileAccess = {
  read: (file, maxBytes) => decodeText(readFileBytes(file, maxBytes)),

  resolve(from, written) {
    const expected = beside(from, written);
    if (existsSync(expected)) return expected;
    // File systems differ in how they store accents, and a linked program has its includes beside the real file.
    const spellings = [written, written.normalize('NFC'), written.normalize('NFD')];
    const places = [from, disk.identify(from)].flatMap((file) => spellings.map((name) => beside(file, name)));
    return places.find((place) => existsSync(place)) ?? expected;
  },

  identify(file) {
    if (isUri(file)) return file;
    const absolute = path.resolve(file);
    return withLowerCaseDrive(realPath(absolute) ?? path.join(realFolder(absolute), path.basename(absolute)));
  },
};

/** Throws as `FileAccess.read` does. */
export function readFileBytes(file: string, maxBytes: number): Uint8Array {
  try {
    // Opening a pipe or reading a device might never finish, so the kind is checked first.
    const stats = statSync(file);
    if (stats.isDirectory()) throw new FileError(file, REASONS.isFolder);
    if (!stats.isFile()) throw new FileError(file, 'it is a device or a pipe, not a file');
    requireSize(file, stats.size, maxBytes);
    return readFileSync(file);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(file, reasonFor(error));
  }
}

/** Where a path that is written in the file `from` leads, by its spelling alone. */
export function beside(from: string, written: string): string {
  const name = written.replaceAll('\\', '/');
  return path.isAbsolute(name) ? path.normalize(name) : path.join(folderOf(from), name);
}

export function withLowerCaseDrive(file: string): string {
  return file.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** Whether the path is the URI of a buffer that was never saved, such as `untitled:Untitled-1`. */
function isUri(file: string): boolean {
  return hasUriScheme(file) && !existsSync(file);
}

/** An `untitled:` buffer can carry the path at which it will be saved. */
function folderOf(file: string): string {
  if (!isUri(file)) return path.dirname(file);
  const uri = /^untitled:/i.test(file) ? URI.parse(file) : undefined;
  const hasDrive = /^\/?[a-z]:[\\/]/i.test(uri?.path ?? '');
  if (!uri || !(hasDrive || uri.path.startsWith('/'))) return '.';
  // Unless it is the server of a Windows share, the authority names the remote machine, which is this one.
  const authority = process.platform === 'win32' && !hasDrive ? uri.authority : '';
  return path.dirname(uri.with({ scheme: 'file', authority }).fsPath);
}

function realFolder(file: string): string {
  return realPath(path.dirname(file)) ?? path.dirname(file);
}

function realPath(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}

const REASON_OF_CODE = new Map([
  ['ENOENT', REASONS.missing],
  ['ENOTDIR', REASONS.missing],
  ['EISDIR', REASONS.isFolder],
  ['EACCES', REASONS.denied],
  ['EPERM', REASONS.denied],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the file system is read-only'],
  ['EFBIG', 'it would be too large'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['ERR_INVALID_ARG_VALUE', 'that is not a valid file name'],
]);

export function reasonFor(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  return REASON_OF_CODE.get(code ?? '') ?? code ?? messageOf(error);
}
