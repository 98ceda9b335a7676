// The script of the webview: it hosts `view/`, and passes all that the view asks on to the extension.
import type { ViewHost } from '../../view/page/host';
import { View } from '../../view/page/view';
import type { FromPage, PageAnswer, ToPage } from '../panel/messages';
import { menuTargetOf } from '../runs/menu-target';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const unanswered = new Map<number, (answer: PageAnswer) => void>();
let lastTicket = 0;

const host: ViewHost = {
  offers: ['saveCase', 'debugFromHere', 'share'],
  adapterOf: (runId) => async (name, args) => {
    const ticket = ++lastTicket;
    extension.postMessage({ kind: 'request', ticket, runId, name, args });
    const { body, error } = await new Promise<PageAnswer>((resolve) => unanswered.set(ticket, resolve));
    unanswered.delete(ticket);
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

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.kind === 'answer') unanswered.get(data.ticket)?.(data);
  else if (data.kind === 'status') view.show(data.status);
  else view.perform(data.command);
});

function reportFocus(): void {
  extension.postMessage({ kind: 'focus', hasFocus: document.hasFocus() });
}
for (const event of ['focus', 'blur']) window.addEventListener(event, reportFocus);
reportFocus();
extension.postMessage({ kind: 'ready' });
