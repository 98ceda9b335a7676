// The live view's row for the cursor: which visit of its command is shown, and the way into the debugger from there.
import type { Cursor } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import { VISIT_KEYS, VISITS } from '../client/status';
import { button, element, icon, setText, span, textButton } from './dom';
import type { ViewHost } from './host';

export class VisitBar {
  readonly element: HTMLElement;

  private readonly visit = span('visit');
  private readonly place = span('quiet place');
  private readonly buttons: HTMLButtonElement[];

  constructor(host: ViewHost) {
    this.buttons = VISITS.map((which) => {
      const go = (): void => {
        host.perform({ kind: 'goToVisit', which });
      };
      const made = button(`Go to the ${which} visit (Shift+Alt+${VISIT_KEYS[which]})`, go, icon(which));
      // They have keys that work anywhere.
      made.tabIndex = -1;
      return made;
    });
    const debug = textButton('Debug from Here', 'Start a debug session that is paused at this step', () => {
      host.perform({ kind: 'debugFromHere' });
    });
    this.element = element(
      'div',
      { class: 'visit-bar line' },
      ...this.buttons,
      this.visit,
      this.place,
      host.offers.includes('debugFromHere') && debug,
    );
  }

  draw(cursor: Cursor | undefined, isPlaying: boolean): void {
    const { visit = 0, visits = 0, place } = isPlaying ? {} : (cursor ?? {});
    this.buttons.forEach((each, at) => (each.disabled = at < 2 ? visit <= 1 : visit >= visits));
    setText(this.visit, isPlaying ? 'Playing' : describeVisit(cursor));
    setText(this.place, place ? `at ${place.line}:${place.column}` : '');
    this.place.title = place?.source.name ?? '';
  }
}

function describeVisit(cursor: Cursor | undefined): string {
  if (!cursor) return 'Looking for the cursor…';
  const { place, visit, visits, isFinal } = cursor;
  if (!place) return 'Before the first step';
  if (visit === 0) return isFinal ? 'Never runs' : 'Has not run so far';
  return `Visit ${grouped(visit)} of ${grouped(visits)}${isFinal ? '' : ' or more'}`;
}
