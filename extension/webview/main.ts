// The script of the webview: it hosts `view/`, and passes all that the view asks on to the extension.
import type { ViewHost } from '../../view/page/host';
import { View } from '../../view/page/view';
import type { FromPage, PageAnswer, PageRequest, ToPage } from '../panel/messages';
import { menuTargetOf } from '../runs/menu-target';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const unanswered = new Map<number, (answer: PageAnswer) => void>();
/** The answers that the extension fetches unasked, by `keyOf` their requests. They hold until the run moves. */
const prefetched = new Map<string, Promise<PageAnswer>>();
let lastTicket = 0;
let moves: number | undefined;

const keyOf = ({ runId, name, args }: PageRequest): string => JSON.stringify([runId, name, args]);
const answerTo = ({ ticket }: PageRequest): Promise<PageAnswer> =>
  new Promise((resolve) => unanswered.set(ticket, resolve));

const host: ViewHost = {
  offers: ['saveCase', 'debugFromHere', 'share'],
  adapterOf: (runId) => async (name, args) => {
    const request = { kind: 'request', ticket: ++lastTicket, runId, name, args } as const;
    const early = prefetched.get(keyOf(request));
    if (!early) extension.postMessage(request);
    const { body, error } = await (early ?? answerTo(request));
    if (error !== undefined) throw new Error(error);
    return body as never;
  },
  showPlace(place, keepsFocus) {
    extension.postMessage({ kind: 'showPlace', place, keepsFocus });
  },
  perform(command) {
    extension.postMessage({ kind: 'command', command });
  },
  offerMenu(element, runId, thing) {
    element.dataset.vscodeContext = JSON.stringify(
      thing ? { webviewSection: 'item', ...menuTargetOf(runId, thing) } : {},
    );
  },
};
const view = new View(document.body, host);

window.addEventListener('message', ({ data }: MessageEvent<ToPage[]>) => {
  data.forEach(receive);
});

function receive(data: ToPage): void {
  if (data.kind === 'command') {
    view.perform(data.command);
    return;
  }
  if (data.kind === 'status' && moves !== (moves = data.status.run?.state.moves)) prefetched.clear();
  for (const request of data.prefetched ?? []) prefetched.set(keyOf(request), answerTo(request));
  if (data.kind === 'status') {
    view.show(data.status);
  } else {
    unanswered.get(data.ticket)?.(data);
    unanswered.delete(data.ticket);
  }
}

function reportFocus(): void {
  extension.postMessage({ kind: 'focus', hasFocus: document.hasFocus() });
}
for (const event of ['focus', 'blur']) window.addEventListener(event, reportFocus);
reportFocus();
extension.postMessage({ kind: 'ready' });
