// What the server needs of the process or worker that runs it: a transport, files and a clock.
import type { Connection, ConnectionOptions, MessageWriter } from 'vscode-languageserver';
import type { FileAccess } from '../languages/common/files';
import type { Clock, Paths } from '../languages/common/host';

export interface ServerHost {
  readonly transport: ServerTransport;
  readonly files: HostFiles;
  readonly clock: Clock;
  /** Asked every few milliseconds while a live check runs. */
  memoryIsLow(): boolean;
}

export interface ServerTransport {
  /** The library's `createConnection`, on the host's reader and on `writer`. */
  connect(options: ConnectionOptions): Connection;
  readonly writer: MessageWriter;
  /** True while much output waits for the client to read it. The server then sends nothing large. */
  clientIsBehind(): boolean;
  whenClientCatchesUp(listener: () => void): void;
}

/** Paths are opaque to the server: only the host takes one apart. */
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
