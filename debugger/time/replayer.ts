// A replica of the paused machine that goes anywhere in one future to answer questions, so that asking changes
// nothing. Questions take turns with it, first come, first served, and a long one gives way after each turn.
import { UserError } from '../../languages/common/errors';
import type { Machine } from '../../languages/common/machine';
import type { Hit } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
import { type Checkpoint, type History, REPLICA_LIMITS } from './history';
import type { MainTimeline } from './main-timeline';
import { completed, runWhile, type Task } from './task';
import { type LoggedEdit, Timeline } from './timeline';

/** A turn lasts at least this long, so that seeking to where the question left off is a small part of it. */
const TURN_MS = 60;

/** The main timeline's present future on another machine, with no breakpoints and no output. */
class ReplicaTimeline extends Timeline {
  readonly edits: readonly LoggedEdit[];
  readonly furthest = Infinity;
  readonly probes: ProbeSet;
  /** Short, because this is background work, and every request waits for its slice to end. */
  protected readonly sliceMs = 2;
  /** A new machine lacks the edits made at step 0. */
  protected override needsRestore = true;
  /** The main timeline's checkpoints, if this machine can take snapshots that another made. */
  private readonly shared: History | undefined;

  constructor(replica: Machine, main: MainTimeline) {
    super(replica, main.options, REPLICA_LIMITS);
    this.edits = main.edits;
    this.probes = new ProbeSet(replica, []);
    this.shared = replica.adopt && main.history;
  }

  protected override checkpointBefore(step: number, usable: (checkpoint: Checkpoint) => boolean): Checkpoint {
    const [own, other] = [this.history.before(step, usable), this.shared?.before(step, usable)];
    return other && other.step > own.step ? other : own;
  }
}

interface ReplayOptions {
  readonly probes?: ProbeSet;
  readonly onOutput?: (text: string) => void;
  readonly isEnough?: () => boolean;
}

export class Replayer<Replica extends Machine = Machine> {
  readonly timeline: Timeline;
  private readonly waiting: object[] = [];
  private readonly future: number;
  private turn = { from: 0, until: 0 };
  private isDisposed = false;

  constructor(
    readonly machine: Replica,
    private readonly main: MainTimeline,
    private readonly now: () => number,
  ) {
    this.timeline = new ReplicaTimeline(machine, main);
    this.future = main.future;
  }

  /** False once the run has been edited or is over. */
  get isCurrent(): boolean {
    return !this.isDisposed && this.main.future === this.future;
  }

  /** How many tasks have the turn or wait for one. */
  get queueLength(): number {
    return this.waiting.length;
  }

  dispose(): void {
    this.isDisposed = true;
  }

  /** Waits for its turn, goes to `step`, and does `work` there. A function gives the step once the turn has come. */
  *workAt<Result>(step: number | (() => number), work: (machine: Replica) => Task<Result>): Task<Result> {
    const ticket = {};
    this.waiting.push(ticket);
    try {
      const done =
        this.isCurrent && (yield* runWhile(() => this.isCurrent, this.takeTurn(ticket, step, work)));
      if (!done) throw new UserError('The run has changed since this was asked.');
      return done.result;
    } finally {
      this.waiting.splice(this.waiting.indexOf(ticket), 1);
    }
  }

  readAt<Result>(step: number, read: (machine: Replica) => Result): Task<Result> {
    return this.workAt(step, (machine) => completed(read(machine)));
  }

  /** Within `workAt`: work that can go on in a later turn should return now. */
  get turnIsOver(): boolean {
    return this.machine.steps > this.turn.from && this.now() >= this.turn.until;
  }

  /** Call only inside `workAt`. Runs to `target` or a hit, or until `isEnough()` is true after a time slice. */
  *advance(
    target: number,
    { probes = this.timeline.probes, onOutput, isEnough = () => this.turnIsOver }: ReplayOptions = {},
  ): Task<readonly Hit[]> {
    const token = { isCancelled: false };
    const task = this.timeline.advance(target, token, { choose: () => probes, onOutput });
    for (; ; token.isCancelled = isEnough()) {
      const slice = task.next();
      if (slice.done) return slice.value;
      yield;
    }
  }

  private *takeTurn<Result>(
    ticket: object,
    step: number | (() => number),
    work: (machine: Replica) => Task<Result>,
  ): Task<{ result: Result }> {
    while (this.waiting[0] !== ticket) yield;
    const started = this.now();
    this.timeline.startSlice();
    yield* this.timeline.seek(typeof step === 'number' ? step : step());
    const now = this.now();
    this.turn = { from: this.machine.steps, until: now + Math.max(TURN_MS, now - started) };
    return { result: yield* work(this.machine) };
  }
}
