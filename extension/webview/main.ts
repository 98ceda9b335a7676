import type { Status } from '../panel/messages';
import { element } from './dom';
import { listen } from './extension-link';
import { RunView } from './run-view';

const placeholder = element(
  'p',
  { class: 'placeholder', role: 'status' },
  'When an NTFJ or TNTNT program pauses, its whole run shows here.',
);
document.body.append(placeholder);

let view: RunView | undefined;

listen((notice) => {
  if (notice.kind === 'status') follow(notice.status);
  else view?.receive(notice);
});

function follow({ session, ...settings }: Status): void {
  if (view && view.launch !== session?.launch) {
    view.close();
    view = undefined;
  }
  if (session && session.stops > 0) {
    view ??= new RunView(session, document.body);
    view.update(session, settings);
  }
  placeholder.hidden = view !== undefined;
}
