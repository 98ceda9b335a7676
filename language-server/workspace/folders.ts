import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { FolderEntry } from '../language';

/** Both must be identities, so that links and `..` are already resolved. */
export function isInside(folder: string, file: string): boolean {
  if (!path.isAbsolute(file)) return false;
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}

export function listFolder(folder: string): FolderEntry[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    // A path that is half typed names no folder, and there is then nothing to offer.
    return [];
  }
}
