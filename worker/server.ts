// The language server in a worker.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { startLanguageServer } from '../language-server/main';
import { watchMemory } from './memory';
import { clock, noFiles, paths } from './platform';

export function serveLanguageServer(): void {
  // The DOM's types take `self` for a window.
  const port = self as unknown as Worker;
  const writer = new BrowserMessageWriter(port);

  startLanguageServer({
    transport: {
      connect: (options) => createConnection(new BrowserMessageReader(port), writer, options),
      writer,
      clientIsBehind: () => false,
      whenClientCatchesUp: () => undefined,
    },
    files: {
      ...noFiles,
      ...paths,
      beside: noFiles.resolve,
      isInside: () => false,
      readBytes: (path) => Promise.resolve().then(() => noFiles.read(path)),
      list: () => Promise.resolve([]),
    },
    clock,
    memoryIsLow: watchMemory(),
  });
}
