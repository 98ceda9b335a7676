// What a host provides so that a client can talk to a debug adapter: a process on the desktop, a worker in a browser.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Requests } from '../../debug-adapter/protocol/messages';

export interface AdapterLauncher {
  /** `cwd` is where an untitled program finds its includes. */
  startAdapter(listener: AdapterListener, cwd?: string): AdapterLink;
}

export type AdapterMessage = DebugProtocol.Event | DebugProtocol.Response;

export interface AdapterListener {
  onMessage(message: AdapterMessage): void;
  /** Called once, after the last message. `how` completes "The debugger …", as in "exited with status 1". */
  onExit(how: string): void;
}

export interface AdapterLink {
  send(request: DebugProtocol.Request): void;
  stop(): void;
}

export type RequestName = keyof Requests;
export type ArgumentsOf<Name extends RequestName> = Requests[Name]['arguments'];
export type AnswerTo<Name extends RequestName> = Requests[Name]['body'];

/** Sends a request. It resolves with the body of the response, or rejects with the adapter's message. */
export type Ask = <Name extends RequestName>(name: Name, args: ArgumentsOf<Name>) => Promise<AnswerTo<Name>>;
