import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Clock } from '../../debugger/time/task';
import type { FileAccess } from '../../languages/common/files';

/** What the adapter needs from the process or worker around it. */
export interface Host {
  readonly transport: Transport;
  readonly files: FileAccess;
  readonly paths: Paths;
  readonly clock: Clock;
  memoryIsLow(): boolean;
}

/** Carries whole messages. */
export interface Transport {
  listen(onRequest: (request: DebugProtocol.Request) => void): void;
  send(message: DebugProtocol.Response | DebugProtocol.Event): void;
  /** Ends the adapter once the answer to the present request is out. */
  close(): void;
}

/** How a client's names for files become those that `FileAccess` takes, and back. */
export interface Paths {
  /** A path stays as it is, and so does a URI that has none. */
  fromUri(pathOrUri: string): string;
  toUri(path: string): string;
  absolute(path: string, folder: string | undefined): string;
}
