// A debug adapter that belongs to no debug session, so the user sees nothing of it. It runs cases and the live run.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { AdapterConnection, type ConnectionListener } from './adapter-connection';
import type { AdapterLauncher, AdapterMessage, AnswerTo, ArgumentsOf, RequestName } from './adapter-link';

export interface PrivateAdapterOptions extends Partial<ConnectionListener> {
  readonly cwd?: string;
}

export class PrivateAdapter {
  private readonly connection: AdapterConnection;
  private readonly waiting = new Map<number, (response: DebugProtocol.Response) => void>();
  private lastSeq = 0;

  constructor(host: AdapterLauncher, options: PrivateAdapterOptions = {}) {
    const onMessage = (message: AdapterMessage): void => {
      options.onMessage?.(message);
      if ('event' in message) return;
      this.waiting.get(message.request_seq)?.(message);
      this.waiting.delete(message.request_seq);
    };
    this.connection = new AdapterConnection(host, { ...options, onMessage }, options.cwd);
    // An adapter that cannot start refuses the next request too, with the same reason.
    this.ask('initialize', { adapterID: 'tarpit' }).catch(() => undefined);
  }

  /** Rejects with the adapter's message, also after a crash or `dispose`. Aborting `signal` cancels the request. */
  ask<Name extends RequestName>(
    command: Name,
    args: ArgumentsOf<Name>,
    signal?: AbortSignal,
  ): Promise<AnswerTo<Name>> {
    const seq = ++this.lastSeq;
    const cancel = (): void => void this.ask('cancel', { requestId: seq }).catch(() => undefined);
    signal?.addEventListener('abort', cancel);
    return new Promise((resolve, reject) => {
      this.waiting.set(seq, ({ success, body, message }) => {
        signal?.removeEventListener('abort', cancel);
        if (success) resolve(body as AnswerTo<Name>);
        else reject(new Error(message));
      });
      this.connection.send({ type: 'request', seq, command, arguments: args });
    });
  }

  /** Ends the adapter at once, whatever it is doing. */
  dispose(): void {
    this.connection.dispose();
  }
}
