// Files for a test, on disk or in memory.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type FileAccess, FileError } from '../../languages/common/files';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const TARPIT = path.join(ROOT, 'dist', 'tarpit.js');

const folders: string[] = [];

export function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** Writes the files into a new temporary folder, and returns a function from their names to their paths. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'tarpit-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return (name = '') => path.join(folder, name);
}

export function memoryFiles(files: Record<string, string>): FileAccess {
  return {
    read(file) {
      if (!Object.hasOwn(files, file)) throw new FileError(file, 'there is no such file');
      return files[file];
    },
    resolve: (from, relative) => path.posix.join(path.posix.dirname(from), relative),
    identify: (file) => file,
  };
}
