// One run of a program under the debugger: it drives moves in time slices and reports how they end.
import { messageOf, UserError } from '../../languages/common/errors';
import { describeEnding } from '../../languages/describe-ending';
import { type Ending, endingOf, exitStatusOf } from '../../languages/ending';
import type { BreakpointTarget } from '../breakpoints/registry';
import type { Probe } from '../probes/probe';
import type { RunQueries } from '../questions/run-queries';
import type { Debuggee } from '../roles/debuggee';
import type { Capture } from '../roles/inspector';
import { MainTimeline } from '../time/main-timeline';
import type { Task } from '../time/task';
import type { StateEdit } from '../time/timeline';
import { LookAhead } from './look-ahead';
import { goToStep, type Move, type MoveResult, reverseContinue, startAtStep, startRun } from './moves';
import { FRAME_MS, Playback } from './playback';
import { AFTER_EDIT, type Stop, stopForEnding, stopForHits } from './stops';
import type { ExecutionListener, ExecutionHost } from './execution-host';

export interface Launch {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly stopOnEntry: boolean;
  readonly stopAtStep?: number;
  /** The run never exits, and any move replaces the one in progress. */
  readonly live?: boolean;
  /** `step`: only when a step halts the program. */
  readonly stopAtEnd: boolean | 'step';
  readonly expectedOutput: string | undefined;
  readonly maxSteps: number;
}

interface MoveInProgress {
  readonly move: Move;
  readonly task: Task<MoveResult>;
  readonly token: { isCancelled: boolean };
}

export class Execution implements BreakpointTarget {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  readonly live: boolean;
  readonly expectedOutput: string | undefined;
  readonly timeline: MainTimeline;
  readonly lookAhead: LookAhead;
  state: 'ready' | 'running' | 'paused' | 'exited' = 'ready';
  /** Why the run is paused. */
  stop: Stop | undefined;
  private readonly listener: ExecutionListener;
  private moving: MoveInProgress | undefined;
  /** The breakpoints that the user has seen hit at this step. */
  private shown = { step: 0, probes: [] as readonly Probe[] };
  /** Pause came before the start. */
  private pauseOnEntry = false;
  private outOfMemory = false;

  constructor(
    private readonly launch: Launch,
    private readonly host: ExecutionHost,
    firstFuture = 0,
  ) {
    const { breakpoints, clock, listener } = host;
    this.listener = listener;
    this.debuggee = launch.debuggee;
    this.noDebug = launch.noDebug;
    this.expectedOutput = launch.expectedOutput;
    this.live = launch.live ?? false;
    this.timeline = new MainTimeline(this.debuggee.machine, {
      maxSteps: launch.maxSteps,
      firstFuture,
      limits: host.limits,
      now: () => clock.now(),
      probes: () => breakpoints.probesFor(this),
      print(text) {
        listener.print(text);
      },
    });
    this.lookAhead = new LookAhead(this.debuggee, this.timeline, host, () => this.isInspectable);
    breakpoints.bind(this);
  }

  /** Paused, between two frames of an animation, or searching for where to go. */
  get isInspectable(): boolean {
    return this.state === 'paused' || this.moving?.move.isInspectable === true;
  }

  get queries(): RunQueries {
    if (this.state === 'exited') this.requirePaused();
    return this.lookAhead.queries;
  }

  hasStarted(): boolean {
    return this.state !== 'ready';
  }

  /** `move` replaces the start that the launch asked for. */
  start(move?: Move): void {
    if (this.state !== 'ready') return;
    const { stopAtStep, stopOnEntry } = this.launch;
    const isAtStep = stopAtStep !== undefined && !this.pauseOnEntry;
    if (move) this.timeline.rewind(this.timeline.probes.passing);
    this.begin(move ?? (isAtStep ? startAtStep(stopAtStep) : startRun(stopOnEntry || this.pauseOnEntry)));
  }

  move(move: Move): void {
    if (!(this.live && this.moving)) this.requirePaused();
    this.listener.resumed(false);
    // The end has been shown, and there is nowhere further to go.
    if (move.forward && this.ending && !this.live) this.exit(this.ending);
    else this.begin(move);
  }

  /** Starts a move that no standard request asked for, so the client must be told. It replaces a travel or an animation. */
  travel(move: Move): void {
    this.requireFreeToTravel();
    this.listener.resumed(this.state === 'paused');
    this.begin(move);
  }

  /** Waits until `move` has stopped or has been replaced, and yields at least once. Abandoning the wait pauses the move. */
  *waitFor(move: Move): Task {
    try {
      do yield;
      while (this.isPerforming(move));
    } finally {
      if (this.isPerforming(move)) this.pause();
    }
  }

  isPerforming(move: Move): boolean {
    return this.moving?.move === move;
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
    this.travel(new Playback(stepsPerSecond, this.host.clock, onFrame));
  }

  pause(): void {
    if (this.state === 'ready') this.pauseOnEntry = true;
    if (this.moving) this.moving.token.isCancelled = true;
  }

  edit(edit: StateEdit): void {
    this.requirePaused();
    const { machine } = this.debuggee;
    const { end } = machine;
    const { hits = [], text } = this.stop ?? {};
    for (const { probe } of hits) probe.options.trigger.reset?.();
    this.timeline.edit(edit);
    // The stop can cease to be true: `assume` frees a stuck proof, and `push` can falsify a breakpoint's condition.
    const rechecked = hits.length > 0 ? stopForHits(hits.map((hit) => hit.probe.recheck(hit))) : undefined;
    if (machine.end !== end || rechecked?.reason === 'goto') this.afterEdit(AFTER_EDIT);
    else if (rechecked && (rechecked.text !== text || rechecked.hits?.length !== hits.length))
      this.afterEdit(rechecked);
    else this.afterEdit(undefined);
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
    this.afterEdit({ reason: 'goto', description: 'Paused after the jump' });
  }

  /** Throws unless the run is paused, or is on a travel that a new one may replace. */
  requireFreeToTravel(): void {
    const move = this.moving?.move;
    if (!move || (move.forward && !move.isTravel && !this.live)) this.requirePaused();
  }

  requirePaused(): void {
    if (this.state === 'exited') throw new UserError('The program has ended.');
    if (this.state === 'ready') throw new UserError('The program has not started yet.');
    if (this.state === 'running') throw new UserError('The program is running. Pause it first.');
  }

  /** Ends the run without telling the listener. */
  abandon(): void {
    this.state = 'exited';
    this.dropMove();
    this.lookAhead.dispose();
  }

  log(message: () => string, capture?: () => Capture): void {
    const { machine } = this.debuggee;
    this.listener.log(machine.spanOf(machine.site), message, capture);
  }

  private get playback(): Playback | undefined {
    return this.moving?.move instanceof Playback ? this.moving.move : undefined;
  }

  private dropMove(): void {
    this.moving?.task.return({ reason: 'pause' });
    this.moving = undefined;
  }

  private get ending(): Ending | undefined {
    return (
      endingOf(this.debuggee.run, this.launch.maxSteps) ?? (this.outOfMemory ? 'out-of-memory' : undefined)
    );
  }

  /** `newStop` is undefined if the present stop still holds. */
  private afterEdit(newStop: Stop | undefined): void {
    this.listener.edited(newStop ? undefined : this.stop);
    if (newStop) this.pauseAt(newStop);
    this.lookAhead.resume();
  }

  private begin(move: Move): void {
    this.dropMove();
    this.state = 'running';
    this.stop = undefined;
    this.outOfMemory = false;
    const token = { isCancelled: false };
    const task = move.perform({ timeline: this.timeline, stepping: this.debuggee.stepping, token });
    this.moving = { move, task, token };
    this.runSlice(this.moving);
  }

  private runSlice(moving: MoveInProgress): void {
    if (this.moving !== moving) return;
    const { move, task, token } = moving;
    try {
      this.timeline.startSlice();
      const slice = task.next();
      if (slice.done) {
        this.finishMove(moving, slice.value);
        return;
      }
    } catch (error) {
      if (error instanceof UserError) {
        this.finishMove(moving, { reason: 'pause', message: error.message });
      } else if (this.live) {
        this.moving = undefined;
        this.pauseAt({ reason: 'exception', description: 'Internal error', text: messageOf(error) });
      } else {
        this.listener.complain(`Internal error: ${messageOf(error)}`);
        this.terminate(INTERNAL_ERROR);
      }
      return;
    }
    const { host } = this;
    if (move.forward && host.memoryIsLow()) this.outOfMemory = token.isCancelled = true;
    this.listener.progressed();
    const goOn = (): void => {
      this.runSlice(moving);
    };
    if (this.playback?.isInspectable) host.clock.after(FRAME_MS, goOn);
    else host.clock.soon(goOn);
  }

  private finishMove(
    { move, token }: MoveInProgress,
    { reason, hits = [], description, text, message }: MoveResult,
  ): void {
    const { ending, debuggee } = this;
    const wasPaused = token.isCancelled;
    this.moving = undefined;
    if (message) this.listener.say(message);
    if (wasPaused && !move.forward && hits.length === 0) {
      // A paused travel can settle back at the end of the run. The reason is still the pause.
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
      this.pauseAt(wasPaused ? { reason: 'pause' } : { reason, description, text });
    }
  }

  private pausesAt(ending: Ending, move: Move, reason: MoveResult['reason']): boolean {
    if (this.noDebug) return false;
    const { stopAtEnd } = this.launch;
    if (!move.forward || move.isTravel || reason === 'entry') return true;
    if (stopAtEnd === 'step' ? reason === 'step' : stopAtEnd) return true;
    return ending === 'stuck' ? this.host.breakpoints.isChecked('stuck') : ending !== 'halted';
  }

  private pauseAt(stop: Stop): void {
    // An edit can stop anew without a move, and a client shows an exception until it is told of a resume.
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
