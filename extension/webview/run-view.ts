import type { Notice, Status } from '../panel/messages';
import { Refresher } from '../refresher';
import { Controls } from './controls';
import { element, setText } from './dom';
import { HitsPane } from './hits-pane';
import { OutputPane } from './output-pane';
import { Run, type RunState } from './run';
import { StackPane } from './stack-pane';
import { TheoremPane } from './theorem-pane';
import { Timeline } from './timeline';
import { WhyTree } from './why-tree';

type Settings = Omit<Status, 'session'>;

/** All that the view shows of one launch. */
export class RunView {
  private readonly element = element('main', {});
  private readonly summary = element('p', { class: 'summary', role: 'status' });
  private readonly pictures = new Refresher(() => this.drawPicture());
  private readonly run: Run;
  private readonly timeline: Timeline;
  private readonly controls: Controls;
  private readonly output: OutputPane;
  private readonly hits: HitsPane;
  /** These two wait for the first picture, which names the language. */
  private items: StackPane | TheoremPane | undefined;
  private tree: WhyTree | undefined;
  private settings: Settings | undefined;
  private runningTimer: number | undefined;

  constructor(state: RunState, parent: HTMLElement) {
    this.run = new Run(state, {
      drawn: () => this.pictures.idle,
      report: (problem) => {
        this.say(problem, true);
      },
    });
    this.timeline = new Timeline(this.run);
    this.controls = new Controls(this.timeline);
    this.output = new OutputPane(this.run, (subject) => this.tree?.pin(subject));
    this.hits = new HitsPane(this.run);
    parent.append(this.element);
  }

  get launch(): number {
    return this.run.state.launch;
  }

  update(state: RunState, settings: Settings): void {
    const before = this.run.state;
    const hasMoved =
      state.moment !== before.moment ||
      state.run?.future !== before.run?.future ||
      settings.hex !== this.settings?.hex;
    this.run.update(state);
    this.settings = settings;
    this.controls.showSpeed(settings.speed);
    if (state.phase === 'running') {
      this.runningTimer ??= window.setTimeout(() => {
        this.showPhase();
        this.say('Running. Pause to see the state.');
      }, RUNNING_DELAY);
      return;
    }
    window.clearTimeout(this.runningTimer);
    this.runningTimer = undefined;
    this.showPhase();
    if (hasMoved) this.pictures.request();
    else if (this.items) this.showWholeRun();
  }

  receive(notice: Exclude<Notice, { kind: 'status' }>): void {
    this.run.inTurn(() => {
      if (notice.kind === 'focus') {
        (notice.part === 'hits' ? this.hits : this.timeline).focus();
      } else {
        this.tree?.pin(notice.node.address);
        this.tree?.focus();
      }
    });
  }

  close(): void {
    window.clearTimeout(this.runningTimer);
    this.run.update(undefined);
    this.element.remove();
  }

  private async drawPicture(): Promise<void> {
    const wanted = this.items?.wanted ?? FIRST_ROWS;
    const picture = await this.run.ask('tarpit/picture', wanted);
    if (!picture) return;
    const items = this.items ?? this.layOut(picture.language);
    this.run.step = picture.steps;
    this.say(picture.lastStep);
    this.output.printed = picture.characters;
    if (picture.language === 'ntfj')
      (items as StackPane).show(picture, wanted.start, this.settings?.hex === true);
    else (items as TheoremPane).show(picture, wanted.start);
    this.showWholeRun();
  }

  private showWholeRun(): void {
    for (const part of [this.timeline, this.output, this.hits]) part.update();
  }

  private layOut(language: 'ntfj' | 'tntnt'): StackPane | TheoremPane {
    const fetchRows = (): Promise<void> => {
      this.pictures.request();
      return this.pictures.idle;
    };
    this.tree = new WhyTree(this.run, language);
    this.items = new (language === 'ntfj' ? StackPane : TheoremPane)(this.run, this.tree, fetchRows);
    const panes = [this.items, this.tree, this.hits].map((pane) => pane.element);
    this.element.append(
      this.controls.element,
      this.timeline.element,
      this.summary,
      this.output.element,
      element('div', { class: `panes ${language}` }, ...panes),
    );
    return this.items;
  }

  private showPhase(): void {
    const { phase } = this.run.state;
    this.element.ariaBusy = String(phase === 'running');
    // Thirty announcements a second would help nobody.
    this.summary.ariaLive = phase === 'playing' ? 'off' : 'polite';
    this.controls.showMoving(phase !== 'paused');
  }

  private say(text: string, isProblem = false): void {
    setText(this.summary, text);
    this.summary.title = text;
    this.summary.classList.toggle('problem', isProblem);
  }
}

/** A step ends sooner than this, and should not make the view flicker. */
const RUNNING_DELAY = 300;
const FIRST_ROWS = { start: 0, count: 60 };
