// All that the view shows of one run. Each draw has every part read what it needs from the cache of answers.
import type { Picture } from '../../debug-adapter/custom-protocol';
import type { Status, ViewCommand } from '../client/status';
import { Controls } from './controls';
import { element } from './dom';
import { HitsPane } from './hits-pane';
import type { ViewHost } from './host';
import { LOOKS } from './looks';
import { Notes } from './notes';
import { OutputPane } from './output-pane';
import { Panes } from './panes';
import { type Canvas, ShownRun } from './shown-run';
import { StatePane } from './state-pane';
import { TimelineSlider } from './timeline';
import { VisitBar } from './visit-bar';
import { WhyTree } from './why-tree';

export type RunStatus = Status & Required<Pick<Status, 'run'>>;

/** A step ends sooner than this, and should not make the view flicker. */
const RUNNING_DELAY_MS = 300;

export class RunView implements Canvas {
  readonly element: HTMLElement;

  private readonly run: ShownRun;
  private readonly notes: Notes;
  private readonly visits: VisitBar | undefined;
  private readonly timeline: TimelineSlider;
  private readonly controls: Controls;
  private readonly output: OutputPane;
  private readonly list: StatePane;
  private readonly tree: WhyTree;
  private readonly hits: HitsPane;
  private readonly panes: Panes;
  /** Why the last travel failed, until the run moves. */
  private failure: { readonly text: string; readonly moves: number } | undefined;
  private picture: Picture | undefined;
  private runningTimer: number | undefined;
  private isSlow = false;

  /** `onDrawn` is called whenever it has a state to show. */
  constructor(
    private status: RunStatus,
    host: ViewHost,
    private readonly onDrawn: () => void,
  ) {
    const look = LOOKS[status.run.language];
    const run = (this.run = new ShownRun(status.run, host, this));
    this.timeline = new TimelineSlider(run);
    this.controls = new Controls(host, this.timeline);
    this.notes = new Notes(host);
    this.visits = status.live && new VisitBar(host);
    this.tree = new WhyTree(run, look.tree);
    this.list = new StatePane(run, look.list, this.tree);
    this.output = new OutputPane(run, this.tree);
    this.hits = new HitsPane(run);
    const { output, list, tree, hits } = this;
    const panes = { output: output.element, items: list.element, why: tree.element, hits: hits.element };
    this.panes = new Panes(run, panes, look.twoColumnsFrom);
    this.element = element(
      'main',
      { class: status.live && 'live' },
      this.controls.element,
      this.timeline.element,
      this.visits?.element,
      this.notes.element,
      this.panes.element,
    );
    this.element.style.setProperty('--note-lines', String(look.noteLines));
  }

  get runId(): string {
    return this.run.id;
  }

  update(status: RunStatus): void {
    this.status = status;
    if (status.run.state.phase === 'running') {
      this.runningTimer ??= window.setTimeout(() => {
        this.isSlow = true;
        this.run.redraw();
      }, RUNNING_DELAY_MS);
    } else {
      window.clearTimeout(this.runningTimer);
      [this.runningTimer, this.isSlow] = [undefined, false];
    }
    this.run.update(status.run.state);
  }

  perform(command: ViewCommand): void {
    this.run.inTurn(() => {
      if (command.kind === 'focus') {
        this[command.part].focus();
      } else {
        this.tree.pin(command.thing);
        this.tree.focus();
      }
    });
  }

  /** It stays on the page as it was last drawn. */
  close(): void {
    window.clearTimeout(this.runningTimer);
    this.run.close();
  }

  report(problem: string): void {
    this.failure = { text: problem, moves: this.run.state.moves };
    this.run.redraw();
  }

  draw(): void {
    const { run, status, isSlow } = this;
    const { phase, moves } = run.state;
    this.panes.draw(status.sizes);
    if (phase === 'running' && !isSlow) return;
    this.element.ariaBusy = String(isSlow);
    // An announcement at each frame or keystroke would help nobody.
    this.notes.element.ariaLive = phase === 'playing' || status.live ? 'off' : 'polite';
    const isSearching = status.live?.isSearching === true;
    this.element.classList.toggle('searching', isSearching);
    this.element.classList.toggle('stale', status.live?.problem !== undefined);
    this.visits?.draw(status.live?.cursor, phase === 'playing');
    this.controls.draw(phase !== 'paused', status.speed);
    if (isSlow) {
      this.notes.draw(status, { text: 'Running. Pause to see the state.' });
      this.onDrawn();
      return;
    }

    // During a search for the cursor, the last state stays. Only what is known of the whole run is new.
    const kept = isSearching ? this.picture : undefined;
    const picture = (this.picture = kept ?? this.list.draw(status.hex));
    if (!picture) return;
    run.step = picture.steps;
    const failure = this.failure?.moves === moves ? this.failure : undefined;
    this.notes.draw(status, failure ? { text: failure.text, tone: 'problem' } : { text: picture.lastStep });
    this.timeline.draw();
    this.output.draw(picture.characters);
    if (!kept) this.tree.draw();
    this.hits.draw();
    this.onDrawn();
  }
}
