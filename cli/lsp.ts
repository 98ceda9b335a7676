// `tarpit lsp`: hosts the language server, with the real file system.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { FolderEntry, HostFiles } from '../language-server/host';
import { startLanguageServer } from '../language-server/main';
import { beside, disk, readFileBytes } from './disk';
import { nodeClock, diskPaths } from './host';
import { standardStreams } from './lsp-transport';
import { memoryIsLow } from './memory';

/** Serves on standard input and output until the client leaves. */
export function serveLanguageServer(): void {
  startLanguageServer({ transport: standardStreams(), files, clock: nodeClock, memoryIsLow });
}

const files: HostFiles = {
  ...disk,
  ...diskPaths,
  beside,
  isInside(folder, file) {
    if (!path.isAbsolute(file)) return false;
    const relative = path.relative(folder, file);
    return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
  },
  readBytes: (file, maxBytes) => Promise.resolve().then(() => readFileBytes(file, maxBytes)),
  list: (folder) => Promise.resolve(list(folder)),
};

function list(folder: string): FolderEntry[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}
