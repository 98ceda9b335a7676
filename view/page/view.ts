// The view's entry: a host makes one `View`, and gives it each new status.
//
// `run-view.ts` puts the parts together: `timeline.ts`, `output-pane.ts`, `state-pane.ts`, `why-tree.ts` and
// `hits-pane.ts`. They share a `ShownRun`, which has the state, the cache of answers and the ways to travel. To show
// something new, have a part read it from `run.answers` in its `draw`. What differs by language is in `looks.ts`.
// The live run adds `input-bar.ts` and `visit-bar.ts`, which draw from the status alone.
import type { Status, ViewCommand } from '../client/status';
import { element, setText, span, textButton } from './dom';
import type { ViewHost } from './host';
import { InputBar } from './input-bar';
import { Notes } from './notes';
import { RunView } from './run-view';

export class View {
  private readonly inputBar: InputBar;
  private readonly reloadKey = span('quiet');
  private readonly outdated: HTMLElement;
  /** In the place of a run, while there is none. */
  private readonly placeholder: Notes;
  private body: HTMLElement;
  private current: RunView | undefined;

  constructor(
    root: HTMLElement,
    private readonly host: ViewHost,
  ) {
    const reload = textButton('Run the New Text', 'Run the text as it is now, to the same place', () => {
      host.perform({ kind: 'reload' });
    });
    const notice = span('', 'The text has changed. This is the old run.');
    this.outdated = element(
      'div',
      { class: 'outdated line', role: 'status' },
      notice,
      reload,
      this.reloadKey,
    );
    this.inputBar = new InputBar(host);
    this.placeholder = new Notes(host);
    this.body = this.placeholder.element;
    this.body.className = 'placeholder';
    this.outdated.hidden = this.inputBar.element.hidden = true;
    root.classList.add('tarpit-view');
    root.replaceChildren(this.outdated, this.inputBar.element, this.body);
  }

  show(status: Status): void {
    const { run, live, outdated } = status;
    this.outdated.hidden = !outdated;
    setText(this.reloadKey, outdated?.reloadKey ?? '');
    this.inputBar.element.hidden = !live;
    if (live) this.inputBar.draw(live);
    if (this.current?.runId !== run?.id) {
      this.current?.close();
      this.current = undefined;
    }
    if (!run) {
      this.placeholder.draw(status, {
        text: 'Open an NTFJ or TNTNT program, and its run shows here as you type.',
      });
      this.showBody(this.placeholder.element);
      return;
    }
    // What was on show stays until the next run has something to put in its place.
    const view = (this.current ??= new RunView({ ...status, run }, this.host, () => {
      this.showBody(view.element);
    }));
    view.update({ ...status, run });
  }

  perform(command: ViewCommand): void {
    this.current?.perform(command);
  }

  private showBody(body: HTMLElement): void {
    if (body !== this.body) this.body.replaceWith((this.body = body));
  }
}
