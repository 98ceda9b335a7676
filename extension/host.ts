import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';

/** What the extension needs from the place where it runs: Node, or a browser. */
export interface Platform extends Host {
  /** The adapter and the server read `file:` themselves. All other files reach them through the editor. */
  readonly hasDisk: boolean;
  languageClient(id: string, name: string, options: LanguageClientOptions): BaseLanguageClient;
}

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
