// The interface through which everything below the hosts reads files, and its errors.
import { UserError } from './errors';

/** All reading goes through this, so that files on disk and unsaved buffers work alike. */
export interface FileAccess {
  /** The decoded text. Throws a `FileError`, also when the file is too large to be `maxBytes` of UTF-8. */
  read(path: string, maxBytes: number): string;
  /** The path that `relative` names when it is written in the file `from`. */
  resolve(from: string, relative: string): string;
  /** One spelling for all the paths that reach a file: links followed, drive letter in one case. */
  identify(path: string): string;
}

export class FileError extends UserError {
  constructor(
    readonly path: string,
    /** Completes "Cannot read FILE: …". */
    readonly reason: string,
    readonly tooLarge = false,
  ) {
    super(`Cannot read ${path}: ${reason}.`);
  }
}

/** A `FileError` as one process tells it to another. */
export interface Unreadable {
  readonly reason: string;
  readonly tooLarge?: boolean;
}

/** What every file reader says alike. */
export const REASONS = {
  missing: 'there is no such file',
  isFolder: 'it is a directory',
  denied: 'permission is denied',
};

/** Throws if a file of `size` bytes is too large to be `maxBytes` of UTF-8. */
export function requireSize(path: string, size: number, maxBytes: number): void {
  const asUtf16 = 2 * maxBytes + 2;
  if (size > asUtf16) throw new FileError(path, `it is over the limit of ${maxBytes / 2 ** 20} MiB`, true);
}

/** By the rules of Unix or of Windows, whichever the host is. */
export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

/** Such as `untitled:Untitled-1`. One letter before the colon is a drive. */
export function hasUriScheme(path: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(path);
}

/** Puts open buffers in front of `files`. `bufferOf` is asked with the result of `identify`. */
export function withBuffers(
  files: FileAccess,
  bufferOf: (identity: string) => string | undefined,
): FileAccess {
  return {
    ...files,
    read: (path, maxBytes) => bufferOf(files.identify(path)) ?? files.read(path, maxBytes),
  };
}
