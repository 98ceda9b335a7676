// The words under the timeline: what the last step did, and whatever the user should know about the run on show.
import type { HostCommand, Status } from '../client/status';
import { element, span, textButton } from './dom';
import type { ViewHost } from './host';

export interface Note {
  readonly text: string;
  readonly tone?: 'problem' | 'warning' | 'quiet';
  /** A button after the text. */
  readonly action?: { readonly label: string; readonly act: () => void };
}

export class Notes {
  readonly element = element('p', { class: 'summary', role: 'status' });

  private drawn = '';

  constructor(private readonly host: ViewHost) {}

  /** What is wrong comes first, and `own` after it. */
  draw(status: Status, own?: Note): void {
    const notes = this.notesOf(status, own).filter((note) => note !== undefined);
    const key = JSON.stringify([notes, status.live?.problem?.place]);
    if (key === this.drawn) return;
    this.drawn = key;
    this.element.title = notes.map(({ text }) => text).join('\n');
    this.element.replaceChildren(
      ...notes.flatMap(({ text, tone = '', action }) => [
        span(tone, text, action && ' ', action && textButton(action.label, action.label, action.act)),
        ' ',
      ]),
    );
    this.element.lastChild?.remove();
  }

  private notesOf({ live, run }: Status, own: Note | undefined): (Note | undefined)[] {
    if (!live) return [own];
    const { problem, warning, cursor, cases, include } = live;
    if (problem) {
      const { text, place } = problem;
      const act = (): void => {
        if (place) this.host.showPlace(place, false);
      };
      return [
        {
          text,
          tone: 'problem',
          action: place && { label: `${place.source.name ?? 'line'}:${place.line}`, act },
        },
        run && { text: 'This is the last run without errors.', tone: 'quiet' },
      ];
    }
    const failure = cases.find(({ isShown, state }) => isShown && state === 'failed')?.reason;
    return [
      warning && {
        text: warning.text,
        tone: 'warning',
        action: warning.offersToLink ? this.action('Link them', 'link') : undefined,
      },
      cursor?.note === undefined ? own : { text: cursor.note },
      failure === undefined ? undefined : { text: failure, tone: 'problem' },
      include === undefined
        ? undefined
        : {
            text: `The program includes ${include}.`,
            tone: 'quiet',
            action: this.action('Run it alone', 'runInclude'),
          },
    ];
  }

  private action(label: string, kind: Extract<HostCommand['kind'], 'link' | 'runInclude'>): Note['action'] {
    const act = (): void => {
      this.host.perform({ kind });
    };
    return { label, act };
  }
}
