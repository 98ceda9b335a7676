import path from 'node:path';

/** Both must be identities, so that links and `..` are already resolved. */
export function isInside(folder: string, file: string): boolean {
  if (!path.isAbsolute(file)) return false;
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}
