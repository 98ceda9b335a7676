// The entry of a browser's worker, for VS Code's browser build and for the playground. Its first message makes it the
// debug adapter or the language server. They are one script because most of their code is the same.
//
// platform.ts and memory.ts give them what a host would. owner.ts is for the side that starts the worker.
import { serveAdapter } from './adapter';
import type { WorkerRole } from './owner';
import { serveLanguageServer } from './server';

const ROLES: Record<WorkerRole, () => void> = { adapter: serveAdapter, server: serveLanguageServer };

self.onmessage = ({ data }: MessageEvent<WorkerRole>) => {
  self.onmessage = null;
  ROLES[data]();
};
