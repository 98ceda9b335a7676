import type { Connection, ConnectionOptions, MessageWriter } from 'vscode-languageserver';
import type { FileAccess } from '../languages/common/files';
import type { Clock, Paths } from '../languages/common/host';

/** All that the server needs of the place where it runs. */
export interface ServerHost {
  readonly transport: Transport;
  readonly files: HostFiles;
  readonly clock: Clock;
  /** Asked every few milliseconds while a live check runs. */
  memoryIsLow(): boolean;
}

export interface Transport {
  /** The library's `createConnection`, on the host's reader and on `writer`. */
  connect(options: ConnectionOptions): Connection;
  readonly writer: MessageWriter;
  /** While so much waits for the client to read it, the server sends nothing large. */
  clientIsBehind(): boolean;
  whenClientCatchesUp(listener: () => void): void;
}

/** The server never takes a path apart. */
export interface HostFiles extends Paths, Pick<FileAccess, 'resolve' | 'identify'> {
  /** Where a path that is written in the file `from` leads. Unlike `resolve`, it does not look there. */
  beside(from: string, written: string): string;
  /** Judged by the two spellings alone. A folder is inside itself. */
  isInside(folder: string, path: string): boolean;
  /** Rejects with a `FileError`, also when the file is too large to be `maxBytes` of UTF-8. */
  readBytes(path: string, maxBytes: number): Promise<Uint8Array>;
  /** Empty for a path that names no folder. */
  list(folder: string): Promise<readonly FolderEntry[]>;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}
