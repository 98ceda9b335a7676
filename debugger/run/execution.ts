import { messageOf, UserError } from '../../languages/common/errors';
import { describeEnding, type Ending, endingOf, exitStatusOf } from '../../languages/ending';
import type { Binding } from '../breakpoints/registry';
import type { Probe } from '../probes/probe';
import type { Outlook } from '../questions/outlook';
import type { Debuggee } from '../roles/debuggee';
import type { Capture } from '../roles/inspector';
import type { Task } from '../time/task';
import { type Edit, Timeline } from '../time/timeline';
import { LookAhead } from './look-ahead';
import { goToStep, type Move, type Outcome, reverseContinue, start } from './moves';
import { FRAME_MS, Playback } from './playback';
import { type Stop, stopForEnding, stopForHits } from './stops';
import type { Listener, Surroundings } from './surroundings';

export interface Launch {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly stopOnEntry: boolean;
  /** `step`: only when a step halts the program. */
  readonly stopAtEnd: boolean | 'step';
  readonly expectedOutput: string | undefined;
  readonly maxSteps: number;
}

/** One run of a program under the debugger: it drives moves in time slices and reports how they end. */
export class Execution implements Binding {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly expectedOutput: string | undefined;
  readonly timeline: Timeline;
  readonly lookAhead: LookAhead;
  state: 'ready' | 'running' | 'paused' | 'exited' = 'ready';
  /** Why it is paused. */
  stop: Stop | undefined;
  private readonly listener: Listener;
  /** The move in progress. */
  private moving: { readonly move: Move; readonly task: Task<Outcome> } | undefined;
  /** The breakpoints that the user has seen hit at this step. */
  private shown = { step: 0, probes: [] as readonly Probe[] };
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
    this.expectedOutput = launch.expectedOutput;
    this.pauseOnEntry = launch.stopOnEntry;
    this.timeline = new Timeline(this.debuggee.machine, {
      maxSteps: launch.maxSteps,
      limits: surroundings.limits,
      now: () => clock.now(),
      probes: () => breakpoints.probesFor(this),
      print(text) {
        listener.print(text);
      },
    });
    this.lookAhead = new LookAhead(this.debuggee, this.timeline, surroundings, () => this.isStill);
    breakpoints.bind(this);
  }

  /** Paused, or between two frames of an animation. */
  get isStill(): boolean {
    return this.state === 'paused' || this.playback?.isResting === true;
  }

  get outlook(): Outlook {
    if (this.state === 'exited') this.requirePaused();
    return this.lookAhead.outlook;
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

  /** A journey that the user does not know to resume the program. It also ends an animation. */
  travel(move: Move): void {
    if (!this.playback) this.requirePaused();
    this.listener.resumed(!this.playback);
    this.begin(move);
  }

  goToStep(step: number): void {
    if (!Number.isInteger(step) || step < 0)
      throw new UserError('A step number is a whole number from 0 up.');
    this.travel(goToStep(step));
  }

  reverseContinue(): void {
    this.move(reverseContinue(this.shown.probes));
  }

  /** Starts an animation, or changes its speed. */
  play(stepsPerSecond: number): void {
    if (!(stepsPerSecond > 0 && Number.isFinite(stepsPerSecond)))
      throw new UserError('The speed must be above 0 steps a second.');
    const { machine } = this.debuggee;
    if (this.playback) {
      this.playback.stepsPerSecond = stepsPerSecond;
      return;
    }
    const onFrame = (): void => {
      this.listener.played(machine.steps, machine.spanOf(machine.site));
      this.lookAhead.resume();
    };
    this.travel(new Playback(stepsPerSecond, this.surroundings.clock, onFrame));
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
    this.afterEdit(machine.end === end ? undefined : 'Paused after the edit');
  }

  /** Makes `site` the next step. */
  jumpTo(site: number): void {
    this.requirePaused();
    if (site < 0 || site >= this.debuggee.machine.siteCount)
      throw new UserError('There is no such place to jump to.');
    this.timeline.edit({
      apply(machine) {
        machine.jumpTo(site);
      },
    });
    this.timeline.probes.logAfterJump();
    this.afterEdit('Paused after the jump');
  }

  requirePaused(): void {
    if (this.state === 'exited') throw new UserError('The program has ended.');
    if (this.state === 'ready') throw new UserError('The program has not started yet.');
    if (this.state === 'running') throw new UserError('The program is running. Pause it first.');
  }

  /** Ends the run without a word. */
  abandon(): void {
    this.state = 'exited';
    this.drop();
    this.lookAhead.dismiss();
  }

  log(message: () => string, capture?: () => Capture): void {
    const { machine } = this.debuggee;
    this.listener.log(machine.spanOf(machine.site), message, capture);
  }

  private get playback(): Playback | undefined {
    return this.moving?.move instanceof Playback ? this.moving.move : undefined;
  }

  private drop(): void {
    this.moving?.task.return({ reason: 'pause' });
    this.moving = undefined;
  }

  private get ending(): Ending | undefined {
    return (
      endingOf(this.debuggee.run, this.launch.maxSteps) ?? (this.outOfMemory ? 'out-of-memory' : undefined)
    );
  }

  /** With a `description`, the run stands somewhere new. */
  private afterEdit(description: string | undefined): void {
    this.listener.edited(description === undefined ? this.stop : undefined);
    if (description !== undefined) this.pauseAt({ reason: 'goto', description });
    this.lookAhead.resume();
  }

  private begin(move: Move): void {
    this.drop();
    this.state = 'running';
    this.stop = undefined;
    this.outOfMemory = false;
    this.timeline.interrupted = false;
    this.moving = { move, task: move.perform(this.timeline, this.debuggee.stepping) };
    this.runSlice(this.moving);
  }

  private runSlice(moving: NonNullable<Execution['moving']>): void {
    if (this.moving !== moving) return;
    const { move, task } = moving;
    try {
      this.timeline.startSlice();
      const slice = task.next();
      if (slice.done) {
        this.land(move, slice.value);
        return;
      }
    } catch (error) {
      if (error instanceof UserError) {
        this.land(move, { reason: 'pause', news: error.message });
      } else {
        this.listener.complain(`Internal error: ${messageOf(error)}`);
        this.terminate(INTERNAL_ERROR);
      }
      return;
    }
    const { surroundings } = this;
    if (move.forward && surroundings.memoryIsLow()) this.outOfMemory = this.timeline.interrupted = true;
    this.listener.progressed();
    const goOn = (): void => {
      this.runSlice(moving);
    };
    if (this.isStill) surroundings.clock.after(FRAME_MS, goOn);
    else surroundings.clock.soon(goOn);
  }

  private land(move: Move, { reason, hits = [], description, news }: Outcome): void {
    const { ending, debuggee, timeline } = this;
    const wasPaused = timeline.interrupted;
    this.moving = undefined;
    timeline.interrupted = false;
    if (news) this.listener.say(news);
    if (wasPaused && !move.forward && hits.length === 0) {
      // An interrupted journey can settle back at the end of the run, which is no news.
      this.pauseAt({ reason: 'pause' });
    } else if (ending === 'halted' && reason === 'entry') {
      this.pauseAt({ reason });
    } else if (
      ending &&
      this.pausesAt(ending, move, reason) &&
      (hits.length === 0 || (move.forward && ending !== 'halted'))
    ) {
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
    const { stopAtEnd } = this.launch;
    if (!move.forward || move instanceof Playback || reason === 'entry') return true;
    if (stopAtEnd === 'step' ? reason === 'step' : stopAtEnd) return true;
    return ending === 'stuck' ? this.surroundings.breakpoints.isChecked('stuck') : ending !== 'halted';
  }

  private pauseAt(stop: Stop): void {
    // An edit can stop anew without a move, and an exception stays on show until word of a resume.
    if (this.stop?.reason === 'exception') this.listener.resumed(true);
    this.state = 'paused';
    this.stop = stop;
    const { steps } = this.debuggee.machine;
    const earlier = this.shown.step === steps ? this.shown.probes : [];
    this.shown = { step: steps, probes: [...earlier, ...(stop.hits ?? []).map(({ probe }) => probe)] };
    this.listener.stopped(stop);
    this.lookAhead.resume();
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
