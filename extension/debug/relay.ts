// Connects each debug session to an adapter, and lets interceptors see and change the messages on their way.
// A `DebugAdapterTracker` would be simpler, but VS Code drops every tracker when one is slow to start.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { AdapterConnection } from '../../view/client/adapter-connection';
import type { AdapterLauncher, AdapterMessage } from '../../view/client/adapter-link';
import { showingErrors } from '../commands';
import { LANGUAGES } from '../documents';

/** Sees the messages of one session on their way, and may change them for those after it. */
export interface Interceptor {
  /** The request, and all after it, wait for a promise. */
  onRequest?(request: DebugProtocol.Request): void | Promise<void>;
  onMessage?(message: AdapterMessage): void;
}

export const LAUNCHING = new Set(['launch', 'restart']);

export type InterceptorFactory = (session: vscode.DebugSession) => Interceptor;

export function registerRelay(
  host: AdapterLauncher,
  factories: readonly InterceptorFactory[],
): vscode.Disposable[] {
  const createDebugAdapterDescriptor = (session: vscode.DebugSession): vscode.DebugAdapterDescriptor => {
    const interceptors = factories.map((factory) => factory(session));
    return new vscode.DebugAdapterInlineImplementation(relayFor(session, host, interceptors));
  };
  return LANGUAGES.map((type) =>
    vscode.debug.registerDebugAdapterDescriptorFactory(type, { createDebugAdapterDescriptor }),
  );
}

function relayFor(
  { configuration }: vscode.DebugSession,
  host: AdapterLauncher,
  interceptors: readonly Interceptor[],
): vscode.DebugAdapter {
  const sent = new vscode.EventEmitter<AdapterMessage>();
  const onMessage = (message: AdapterMessage): void => {
    for (const interceptor of interceptors) interceptor.onMessage?.(message);
    sent.fire(message);
  };
  const onCrash = (explanation: string): void => {
    const output = `${explanation} The debug session has ended.`;
    void vscode.window.showErrorMessage(output);
    onMessage({
      type: 'event',
      seq: 0,
      event: 'output',
      body: { category: 'stderr', output: `${output}\n` },
    });
    onMessage({ type: 'event', seq: 0, event: 'terminated' });
  };
  const { cwd } = configuration as Partial<LaunchArguments>;
  const connection = new AdapterConnection(host, { onMessage, onCrash }, cwd);
  let turn = Promise.resolve();
  return Object.assign(vscode.Disposable.from(connection, sent), {
    onDidSendMessage: sent.event,
    handleMessage(request: DebugProtocol.Request) {
      turn = turn.then(async () => {
        await showingErrors(async () => {
          for (const interceptor of interceptors) await interceptor.onRequest?.(request);
        });
        connection.send(request);
      });
    },
  });
}
