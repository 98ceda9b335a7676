import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI, Utils } from 'vscode-uri';
import type { HostFiles } from '../../language-server/host';
import { startLanguageServer } from '../../language-server/main';
import { FileError } from '../../languages/common/files';
import { editorOn, initialize } from './lsp-client';

/** The server in this process, on files that are known by URI alone and come late. `texts` may be changed. */
export async function startVirtualEditor(texts: Record<string, string>, params: object = {}) {
  /** Each path that the server looked up, read or listed. */
  const touched = new Set<string>();
  const touch = (path: string) => (touched.add(path), path);
  const beside = (from: string, written: string) =>
    Utils.resolvePath(Utils.dirname(URI.parse(from)), written).toString();
  const files: HostFiles = {
    fromUri: (uri) => uri,
    toUri: (path) => path,
    beside,
    resolve: (from, written) => touch(beside(from, written)),
    identify: touch,
    isInside: (folder, path) => `${path}/`.startsWith(`${folder}/`),
    async readBytes(path) {
      const text = texts[touch(path)];
      await sleep(2);
      if (text === undefined) throw new FileError(path, 'there is no such file');
      return new TextEncoder().encode(text);
    },
    async list(folder) {
      await sleep(2, touch(folder));
      const inside = Object.keys(texts).filter((uri) => uri.startsWith(`${folder}/`));
      const entries = new Map(
        inside.map((uri) => uri.slice(folder.length + 1).split('/') as [string, string]),
      );
      return [...entries].map(([name, more]) => ({ name, isFolder: more !== undefined }));
    },
  };

  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const writer = new StreamMessageWriter(toClient);
  startLanguageServer({
    files,
    memoryIsLow: () => false,
    clock: {
      now: () => performance.now(),
      after: (ms, action) => setTimeout(action, ms).unref(),
      soon: setImmediate,
    },
    transport: {
      connect: (options) => createConnection(new StreamMessageReader(toServer), writer, options),
      writer,
      clientIsBehind: () => false,
      whenClientCatchesUp: () => undefined,
    },
  });
  return initialize(
    Object.assign(editorOn(createMessageConnection(toClient, toServer)), { touched }),
    params,
  );
}
