import type { DebugProtocol } from '@vscode/debugprotocol';

/** What the extension needs from the platform that it runs on. */
export interface Host {
  /** `cwd` is where an untitled program finds its includes. */
  startAdapter(listener: AdapterListener, cwd?: string): AdapterLink;
}

export type AdapterMessage = DebugProtocol.Event | DebugProtocol.Response;

export interface AdapterListener {
  onMessage(message: AdapterMessage): void;
  /** Called once, after the last message. `how` goes on from "The debugger", as in "exited with status 1". */
  onExit(how: string): void;
}

export interface AdapterLink {
  send(request: DebugProtocol.Request): void;
  stop(): void;
}
