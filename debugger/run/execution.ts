import { messageOf, UserError } from '../../languages/common/errors';
import { describeEnding, type Ending, endingOf, exitStatusOf } from '../../languages/ending';
import type { Binding } from '../breakpoints/registry';
import type { Debuggee } from '../roles/debuggee';
import type { Capture } from '../roles/inspector';
import type { Task } from '../time/task';
import { type Edit, Timeline } from '../time/timeline';
import { goToStep, type Move, type Outcome, start } from './moves';
import { type Stop, stopForEnding, stopForHits } from './stops';
import type { Listener, Surroundings } from './surroundings';

export interface Launch {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly stopOnEntry: boolean;
  readonly stopAtEnd: boolean;
  readonly maxSteps: number;
}

/** One run of a program under the debugger: it drives moves in time slices and reports how they end. */
export class Execution implements Binding {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly timeline: Timeline;
  state: 'ready' | 'running' | 'paused' | 'exited' = 'ready';
  /** Why it is paused. */
  stop: Stop | undefined;
  private readonly listener: Listener;
  private pauseOnEntry: boolean;
  private outOfMemory = false;

  constructor(
    private readonly launch: Launch,
    private readonly surroundings: Surroundings,
  ) {
    const { breakpoints, clock, listener } = surroundings;
    this.listener = listener;
    this.debuggee = launch.debuggee;
    this.noDebug = launch.noDebug;
    this.pauseOnEntry = launch.stopOnEntry;
    this.timeline = new Timeline(this.debuggee.machine, {
      maxSteps: launch.maxSteps,
      now: () => clock.now(),
      probes: () => breakpoints.probesFor(this),
      print(text) {
        listener.print(text);
      },
    });
    breakpoints.bind(this);
  }

  hasStarted(): boolean {
    return this.state !== 'ready';
  }

  start(): void {
    if (this.state === 'ready') this.begin(start(this.pauseOnEntry));
  }

  move(move: Move, unasked = false): void {
    this.requirePaused();
    this.listener.resumed(unasked);
    // The end has been shown, and there is nowhere further to go.
    if (move.forward && this.ending) this.exit(this.ending);
    else this.begin(move);
  }

  goToStep(step: number): void {
    if (!Number.isInteger(step) || step < 0)
      throw new UserError('A step number is a whole number from 0 up.');
    this.move(goToStep(step), true);
  }

  pause(): void {
    if (this.state === 'ready') this.pauseOnEntry = true;
    if (this.state === 'running') this.timeline.interrupted = true;
  }

  edit(edit: Edit): void {
    this.requirePaused();
    const { machine } = this.debuggee;
    const { end } = machine;
    this.timeline.edit(edit);
    // An assumption starts a stuck proof on its next pass, so the frame and the reason to stop are gone.
    if (machine.end !== end) this.pauseAt({ reason: 'goto', description: 'Paused after the edit' });
    this.listener.edited();
  }

  /** Makes `site` the next step. */
  jumpTo(site: number): void {
    this.requirePaused();
    const { machine } = this.debuggee;
    if (site < 0 || site >= machine.siteCount) throw new UserError('There is no such place to jump to.');
    this.timeline.edit({
      apply() {
        machine.jumpTo(site);
      },
    });
    this.timeline.probes.logAfterJump();
    this.pauseAt({ reason: 'goto', description: 'Paused after the jump' });
  }

  requirePaused(): void {
    if (this.state === 'exited') throw new UserError('The program has ended.');
    if (this.state === 'ready') throw new UserError('The program has not started yet.');
    if (this.state === 'running') throw new UserError('The program is running. Pause it first.');
  }

  /** Ends the run without a word. */
  abandon(): void {
    this.state = 'exited';
  }

  log(message: () => string, capture?: () => Capture): void {
    const { machine } = this.debuggee;
    this.listener.log(machine.spanOf(machine.site), message, capture);
  }

  private get ending(): Ending | undefined {
    return (
      endingOf(this.debuggee.run, this.launch.maxSteps) ?? (this.outOfMemory ? 'out-of-memory' : undefined)
    );
  }

  private begin(move: Move): void {
    this.state = 'running';
    this.stop = undefined;
    this.outOfMemory = false;
    this.timeline.interrupted = false;
    this.runSlice(move, move.perform(this.timeline, this.debuggee.stepping));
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
      this.listener.complain(`Internal error: ${messageOf(error)}`);
      this.terminate(INTERNAL_ERROR);
      return;
    }
    if (move.forward && this.surroundings.memoryIsLow()) this.outOfMemory = this.timeline.interrupted = true;
    this.listener.progressed();
    this.surroundings.clock.soon(() => {
      this.runSlice(move, task);
    });
  }

  private land(move: Move, { reason, hits = [], description, news }: Outcome): void {
    const { ending, debuggee, timeline } = this;
    const wasPaused = timeline.interrupted;
    timeline.interrupted = false;
    if (news) this.listener.say(news);
    if (wasPaused && !move.forward && hits.length === 0) {
      // An interrupted journey can settle back at the end of the run, which is no news.
      this.pauseAt({ reason: 'pause' });
    } else if (ending === 'halted' && reason === 'entry') {
      this.pauseAt({ reason });
    } else if (ending && this.pausesAt(ending, move, reason) && (ending !== 'halted' || hits.length === 0)) {
      this.pauseAt(stopForEnding(debuggee.run, ending));
    } else if (hits.length > 0) {
      this.pauseAt(stopForHits(hits));
    } else if (ending) {
      this.exit(ending);
    } else {
      this.pauseAt(wasPaused ? { reason: 'pause' } : { reason, description });
    }
  }

  private pausesAt(ending: Ending, move: Move, reason: Outcome['reason']): boolean {
    if (this.noDebug) return false;
    if (!move.forward || reason === 'entry' || this.launch.stopAtEnd) return true;
    return ending === 'stuck' ? this.surroundings.breakpoints.isChecked('stuck') : ending !== 'halted';
  }

  private pauseAt(stop: Stop): void {
    // An edit can stop anew without a move, and an exception stays on show until word of a resume.
    if (this.stop?.reason === 'exception') this.listener.resumed(true);
    this.state = 'paused';
    this.stop = stop;
    for (const probe of this.timeline.probes.probes) probe.settle();
    this.listener.stopped(stop);
  }

  private exit(ending: Ending): void {
    const { run, machine } = this.debuggee;
    if (ending !== 'halted')
      this.listener.complain(describeEnding(run, ending), machine.spanOf(machine.site));
    this.terminate(exitStatusOf(ending));
  }

  private terminate(status: number): void {
    this.abandon();
    this.listener.exited(status);
  }
}

const INTERNAL_ERROR = 2;
