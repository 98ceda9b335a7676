// What the adapter needs from the process or worker around it.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { FileAccess } from '../../languages/common/files';
import type { Clock, Paths } from '../../languages/common/host';

export interface AdapterHost {
  readonly transport: Transport;
  readonly files: FileAccess;
  readonly paths: AdapterPaths;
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

export interface AdapterPaths extends Paths {
  /** `path` from `folder`, or from the host's own. */
  absolute(path: string, folder: string | undefined): string;
}
