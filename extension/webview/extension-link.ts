import type { Place } from '../../debug-adapter/custom-protocol';
import type { FromPage, Notice, PageRequest, ToPage } from '../panel/messages';

export type Answer = Extract<ToPage, { kind: 'answer' }>;

export function listen(listener: (notice: Notice) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.kind === 'answer') {
      unanswered.get(data.ticket)?.(data);
      unanswered.delete(data.ticket);
    } else {
      listener(data);
    }
  });
  const reportFocus = (): void => {
    tell({ kind: 'focus', hasFocus: document.hasFocus() });
  };
  for (const event of ['focus', 'blur']) window.addEventListener(event, reportFocus);
  reportFocus();
  tell({ kind: 'ready' });
}

export function tell(message: FromPage): void {
  vscode.postMessage(message);
}

export function reveal(place: Place | undefined, preserveFocus: boolean): void {
  if (place) tell({ kind: 'reveal', place, preserveFocus });
}

export function request(what: Omit<PageRequest, 'kind' | 'ticket'>): Promise<Answer> {
  const ticket = ++lastTicket;
  tell({ kind: 'request', ticket, ...what });
  return new Promise((resolve) => unanswered.set(ticket, resolve));
}

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const vscode = acquireVsCodeApi();
const unanswered = new Map<number, (answer: Answer) => void>();
let lastTicket = 0;
