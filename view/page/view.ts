// The view's entry: a host makes one `View`, and gives it each new status.
//
// `run-view.ts` puts the parts together: `timeline.ts`, `output-pane.ts`, `state-pane.ts`, `why-tree.ts` and
// `hits-pane.ts`. They share a `ShownRun`, which has the state, the cache of answers and the ways to travel. To show
// something new, have a part read it from `run.answers` in its `draw`. What differs by language is in `looks.ts`.
import type { Status, ViewCommand } from '../client/status';
import { element } from './dom';
import type { ViewHost } from './host';
import { RunView } from './run-view';

export class View {
  private readonly placeholder = element(
    'p',
    { class: 'placeholder', role: 'status' },
    'When an NTFJ or TNTNT program pauses, its whole run shows here.',
  );
  private current: RunView | undefined;

  constructor(
    private readonly root: HTMLElement,
    private readonly host: ViewHost,
  ) {
    root.classList.add('tarpit-view');
    root.replaceChildren(this.placeholder);
  }

  show(status: Status): void {
    const { run } = status;
    if (this.current?.runId !== run?.id) {
      this.current?.close();
      this.current = undefined;
    }
    if (!run) {
      this.showOnly(this.placeholder);
      return;
    }
    // What was on show stays until the next run has something to put in its place.
    const view = (this.current ??= new RunView({ ...status, run }, this.host, () => {
      this.showOnly(view.element);
    }));
    view.update({ ...status, run });
  }

  perform(command: ViewCommand): void {
    this.current?.perform(command);
  }

  private showOnly(part: HTMLElement): void {
    if (!part.isConnected) this.root.replaceChildren(part);
  }
}
