import type { Connection, ConnectionOptions, MessageWriter } from 'vscode-languageserver';
import type { FileAccess } from '../languages/common/files';

/** All that the server needs of the place where it runs. */
export interface Host {
  readonly transport: Transport;
  readonly files: HostFiles;
  readonly clock: Clock;
}

export interface Transport {
  /** The library's `createConnection`, on the host's reader and on `writer`. */
  connect(options: ConnectionOptions): Connection;
  readonly writer: MessageWriter;
  /** While so much waits for the client to read it, the server sends nothing large. */
  clientIsBehind(): boolean;
  whenClientCatchesUp(listener: () => void): void;
}

/** A path is whatever the host calls a file. It may be the URI itself: the server never takes one apart. */
export interface HostFiles extends Pick<FileAccess, 'resolve' | 'identify'> {
  pathOf(uri: string): string;
  uriOf(path: string): string;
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

export interface Clock {
  /** In milliseconds. */
  now(): number;
  after(milliseconds: number, action: () => void): void;
  /** Lets the messages that have arrived be handled. */
  nextTurn(): Promise<void>;
}
