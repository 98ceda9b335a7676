// A connection to a debug adapter that answers every request, even if the adapter dies first.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { AdapterLauncher, AdapterLink, AdapterMessage } from './adapter-link';

export interface ConnectionListener {
  onMessage(message: AdapterMessage): void;
  /** The adapter ended without being asked to. */
  onCrash?(explanation: string): void;
}

export class AdapterConnection {
  private readonly link: AdapterLink;
  private readonly unanswered = new Map<number, DebugProtocol.Request>();
  private isAskedToEnd = false;
  private explanation: string | undefined;

  constructor(
    host: AdapterLauncher,
    private readonly listener: ConnectionListener,
    cwd?: string,
  ) {
    const onMessage = (message: AdapterMessage): void => {
      if ('request_seq' in message) this.unanswered.delete(message.request_seq);
      listener.onMessage(message);
    };
    const onExit = (how: string): void => {
      this.explanation = `Tarpit's debugger ${how}.`;
      if (!this.isAskedToEnd) listener.onCrash?.(this.explanation);
      for (const request of this.unanswered.values()) this.answerInItsPlace(request);
    };
    this.link = host.startAdapter({ onMessage, onExit }, cwd);
  }

  send(request: DebugProtocol.Request): void {
    if (request.command === 'disconnect') this.isAskedToEnd = true;
    if (this.explanation === undefined) {
      this.unanswered.set(request.seq, request);
      this.link.send(request);
    } else {
      this.answerInItsPlace(request);
    }
  }

  dispose(): void {
    this.isAskedToEnd = true;
    this.link.stop();
  }

  private answerInItsPlace({ seq, command }: DebugProtocol.Request): void {
    const success = command === 'disconnect' || command === 'terminate';
    const message = success ? undefined : this.explanation;
    this.listener.onMessage({ type: 'response', seq: 0, request_seq: seq, command, success, message });
  }
}
