// Reads files that are on no disk, such as those of a virtual workspace, by asking the client.
import { messageOf } from '../../languages/common/errors';
import { FileError } from '../../languages/common/files';
import { isInsideVirtual, isVirtual, virtualBeside, withVirtualPaths } from '../../languages/common/uris';
import type { ClientRequests } from '../custom-protocol';
import type { HostFiles } from '../host';
import type { EditorClient } from './client';

/** Leaves virtual files to a client that offers to read them, and the rest to the host. */
export function withClientFiles(own: HostFiles, client: EditorClient): HostFiles {
  const paths = withVirtualPaths(own);
  const isClients = (path: string): boolean => client.readsFiles && isVirtual(path);
  const beside = (from: string, written: string): string | undefined =>
    client.readsFiles
      ? virtualBeside(from, written, client.firstFolder && paths.fromUri(client.firstFolder))
      : undefined;
  const ask = <Name extends keyof ClientRequests>(
    name: Name,
    params: ClientRequests[Name]['params'],
  ): Promise<ClientRequests[Name]['result']> => client.connection.sendRequest(name, params);

  return {
    fromUri: (uri) => (client.readsFiles ? paths : own).fromUri(uri),
    toUri: (path) => (client.readsFiles ? paths : own).toUri(path),
    beside: (from, written) => beside(from, written) ?? own.beside(from, written),
    resolve: (from, written) => beside(from, written) ?? own.resolve(from, written),
    identify: (path) => (isClients(path) ? path : own.identify(path)),
    isInside: (folder, path) =>
      isClients(folder) ? isInsideVirtual(folder, path) : own.isInside(folder, path),
    async readBytes(path, maxBytes) {
      if (!isClients(path)) return own.readBytes(path, maxBytes);
      const answer = await ask('tarpit/readFile', { uri: paths.toUri(path), maxBytes }).catch(
        (error: unknown) => ({ reason: messageOf(error), tooLarge: false }),
      );
      if ('reason' in answer) throw new FileError(path, answer.reason, answer.tooLarge);
      const binary = atob(answer.base64);
      return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
    },
    list: (folder) =>
      isClients(folder)
        ? ask('tarpit/listFolder', { uri: paths.toUri(folder) }).catch(() => [])
        : own.list(folder),
  };
}
