import type { DebugProtocol } from '@vscode/debugprotocol';
import type { AdapterMessage, Host } from '../host';
import { AdapterConnection } from './connection';

export interface PrivateAdapter {
  /** The body of the answer. It rejects with the adapter's message, also after a crash or `dispose`. */
  request<Body>(command: string, args?: object): Promise<Body>;
  /** Ends the adapter at once, whatever it is doing. */
  dispose(): void;
}

/** An adapter that belongs to no debug session, so the user sees nothing of it. It has not been sent `initialize`. */
export function startPrivateAdapter(
  host: Host,
  { cwd, onEvent }: { cwd?: string; onEvent?: (event: DebugProtocol.Event) => void } = {},
): PrivateAdapter {
  const waiting = new Map<number, (response: DebugProtocol.Response) => void>();
  const onMessage = (message: AdapterMessage): void => {
    if ('event' in message) {
      onEvent?.(message);
    } else {
      waiting.get(message.request_seq)?.(message);
      waiting.delete(message.request_seq);
    }
  };
  const connection = new AdapterConnection(host, { onMessage }, cwd);
  let seq = 0;
  return {
    request: <Body>(command: string, args?: object) =>
      new Promise<Body>((resolve, reject) => {
        waiting.set(++seq, ({ success, body, message }) => {
          if (success) resolve(body as Body);
          else reject(new Error(message));
        });
        connection.send({ type: 'request', seq, command, arguments: args });
      }),
    dispose() {
      connection.dispose();
    },
  };
}
