import type { CustomRequests, ItemAddress, Place } from '../../debug-adapter/custom-protocol';
import type { ItemContext } from '../debug/item-context';
import type { FromView, ToView } from '../panel/messages';
import { keepFocusAtNextStop } from './focus';

export type Notice = Exclude<ToView, { kind: 'answer' }>;

export function listen(listener: (notice: Notice) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
    if (data.kind === 'answer') {
      unanswered.get(data.ticket)?.(data);
      unanswered.delete(data.ticket);
    } else {
      listener(data);
    }
  });
  vscode.postMessage({ kind: 'ready' });
}

export function reveal(place: Place | undefined, preserveFocus: boolean): void {
  if (place) vscode.postMessage({ kind: 'reveal', place, preserveFocus });
}

/** One pause of one session. References are good for no other, so answers that arrive after it are dropped. */
export class Pause {
  private isOver = false;

  constructor(
    readonly sessionId: string,
    private readonly report: (problem: string) => void,
  ) {}

  end(): void {
    this.isOver = true;
  }

  /** Undefined if the pause is over or the request failed. */
  ask<Name extends keyof CustomRequests>(
    name: Name,
    args: CustomRequests[Name]['arguments'],
  ): Promise<{ readonly body: CustomRequests[Name]['body'] } | undefined> {
    if (this.isOver) return Promise.resolve(undefined);
    if (name === 'tarpit/goToStep' || name === 'tarpit/goToOrigin') keepFocusAtNextStop();
    const ticket = ++lastTicket;
    vscode.postMessage({ kind: 'request', ticket, sessionId: this.sessionId, name, args });
    return new Promise((resolve) => {
      unanswered.set(ticket, ({ body, error }) => {
        if (error !== undefined && !this.isOver) this.report(error);
        resolve(
          error !== undefined || this.isOver ? undefined : { body: body as CustomRequests[Name]['body'] },
        );
      });
    });
  }

  contextOf({ variablesReference, name }: ItemAddress): ItemContext {
    return { sessionId: this.sessionId, container: { variablesReference }, variable: { name } };
  }
}

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const vscode = acquireVsCodeApi();
const unanswered = new Map<number, (answer: Extract<ToView, { kind: 'answer' }>) => void>();
let lastTicket = 0;
