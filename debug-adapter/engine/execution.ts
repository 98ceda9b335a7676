import { messageOf, UserError } from '../../languages/common/errors';
import type { Span } from '../../languages/common/source';
import { describeEnding, type Ending, endingOf, exitStatusOf } from '../../languages/ending';
import type { Binding } from '../breakpoints/registry';
import type { Launch } from '../launch';
import type { Session } from '../session';
import type { Target } from '../target';
import { DebugConsole } from './console';
import { type Move, type Outcome, start } from './moves';
import { type Stop, stopForEnding, stopForHits } from './stops';
import { type Edit, type Task, Timeline } from './timeline';

export const THREAD_ID = 1;

/** One run of a program under the debugger: it drives moves in time slices and reports how they end. */
export class Execution implements Binding {
  readonly target: Target;
  readonly noDebug: boolean;
  readonly timeline: Timeline;
  readonly console: DebugConsole;
  state: 'ready' | 'running' | 'paused' | 'exited' = 'ready';
  /** Why it is paused. */
  stop: Stop | undefined;
  private pauseOnEntry: boolean;
  private outOfMemory = false;

  constructor(
    private readonly launch: Launch,
    private readonly session: Session,
  ) {
    this.target = launch.target;
    this.noDebug = launch.noDebug;
    this.pauseOnEntry = launch.stopOnEntry;
    this.console = new DebugConsole((output) => {
      session.connection.event('output', output);
    });
    this.timeline = new Timeline(this.target.run.machine, {
      maxSteps: launch.maxSteps,
      probes: () => session.breakpoints.probesFor(this),
      print: (text) => {
        this.console.print(text);
      },
    });
  }

  hasStarted(): boolean {
    return this.state !== 'ready';
  }

  start(): void {
    if (this.state === 'ready') this.begin(start(this.pauseOnEntry));
  }

  /** `announce` is for a request that the client does not know to resume the program. */
  move(move: Move, announce = false): void {
    this.requirePaused();
    if (announce) this.announceResume();
    // The end has been shown, and there is nowhere further to go.
    if (move.forward && this.ending) this.exit(this.ending);
    else this.begin(move);
  }

  pause(): void {
    if (this.state === 'ready') this.pauseOnEntry = true;
    if (this.state === 'running') this.timeline.interrupted = true;
  }

  edit(edit: Edit): void {
    this.requirePaused();
    this.timeline.edit(edit);
  }

  announceResume(): void {
    this.session.connection.event('continued', { threadId: THREAD_ID, allThreadsContinued: true });
  }

  requirePaused(): void {
    if (this.state === 'exited') throw new UserError('The program has ended.');
    if (this.state === 'ready') throw new UserError('The program has not started yet.');
    if (this.state === 'running') throw new UserError('The program is running. Pause it first.');
  }

  pauseAt(stop: Stop): void {
    // An edit can stop anew without a move, and VS Code shows an exception until it hears of a resume.
    if (this.stop?.exception) this.announceResume();
    this.state = 'paused';
    this.stop = stop;
    for (const probe of this.timeline.probes.probes) probe.settle();
    this.console.flush();
    this.session.connection.event('stopped', { ...stop.event, threadId: THREAD_ID, allThreadsStopped: true });
  }

  /** Ends the run without a word to the client, but for the output that it is still owed. */
  abandon(): void {
    this.state = 'exited';
    this.console.flush();
    this.session.references.forgetStop();
  }

  log(place: Span, message: () => string): void {
    this.console.log(message, () => this.session.client.linkTo(place));
  }

  display(): void {
    const { display, run } = this.target;
    if (!display) return;
    this.console.log(
      () => display.summary(),
      () => {
        const { children, bytes } = display.capture();
        const variablesReference = this.session.references.keep(children, bytes);
        return { ...this.session.client.linkTo(run.machine.spanOf(run.machine.site)), variablesReference };
      },
    );
  }

  private get ending(): Ending | undefined {
    return (
      endingOf(this.target.run, this.launch.maxSteps) ?? (this.outOfMemory ? 'out-of-memory' : undefined)
    );
  }

  private begin(move: Move): void {
    this.state = 'running';
    this.stop = undefined;
    this.outOfMemory = false;
    this.timeline.interrupted = false;
    this.session.references.forgetStop();
    this.runSlice(move, move.perform(this.timeline, this.target));
  }

  private runSlice(move: Move, task: Task<Outcome>): void {
    if (this.state !== 'running') return;
    try {
      this.timeline.startSlice();
      const slice = task.next();
      if (slice.done) {
        this.land(move, slice.value);
        return;
      }
    } catch (error) {
      this.console.say(`Internal error: ${messageOf(error)}`, { category: 'stderr' });
      this.terminate(INTERNAL_ERROR);
      return;
    }
    if (move.forward && this.session.host.memoryIsLow()) this.outOfMemory = this.timeline.interrupted = true;
    this.console.tick();
    this.session.connection.whenReady(() => {
      this.runSlice(move, task);
    });
  }

  private land(move: Move, { reason, hits = [], description, news }: Outcome): void {
    const { ending, target, timeline } = this;
    const wasPaused = timeline.interrupted;
    timeline.interrupted = false;
    if (news) this.console.say(news);
    if (wasPaused && !move.forward && hits.length === 0) {
      // An interrupted journey can settle back at the end of the run, which is no news.
      this.pauseAt({ event: { reason: 'pause' } });
    } else if (ending === 'halted' && reason === 'entry') {
      this.pauseAt({ event: { reason } });
    } else if (ending && this.pausesAt(ending, move, reason) && (ending !== 'halted' || hits.length === 0)) {
      this.pauseAt(stopForEnding(target.run, ending));
    } else if (hits.length > 0) {
      this.pauseAt(stopForHits(hits));
    } else if (ending) {
      this.exit(ending);
    } else {
      this.pauseAt({ event: wasPaused ? { reason: 'pause' } : { reason, description } });
    }
  }

  private pausesAt(ending: Ending, move: Move, reason: Outcome['reason']): boolean {
    if (this.noDebug) return false;
    if (!move.forward || reason === 'entry' || this.launch.stopAtEnd) return true;
    return ending === 'stuck' ? this.session.breakpoints.isChecked('stuck') : ending !== 'halted';
  }

  private exit(ending: Ending): void {
    const { run } = this.target;
    if (ending !== 'halted') {
      this.console.say(describeEnding(run, ending), {
        ...this.session.client.linkTo(run.machine.spanOf(run.machine.site)),
        category: 'stderr',
      });
    }
    this.terminate(exitStatusOf(ending));
  }

  private terminate(exitCode: number): void {
    this.abandon();
    this.session.connection.event('exited', { exitCode });
    this.session.connection.event('terminated', undefined);
  }
}

const INTERNAL_ERROR = 2;
