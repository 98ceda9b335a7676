import { UserError } from '../../languages/common/errors';
import type { Machine } from '../../languages/common/machine';
import type { Hit } from '../probes/probe';
import { asLongAs, known, type Task } from './task';
import type { Timeline } from './timeline';

/** A turn lasts at least this long, so that getting back to its place is a small part of it. */
const TURN_MS = 60;

/**
 * A replica of the paused machine that goes anywhere in one future to answer questions, so that asking changes
 * nothing. Questions take turns with it.
 */
export class Scout<Twin extends Machine = Machine> {
  readonly timeline: Timeline;
  private readonly waiting: object[] = [];
  private readonly future: number;
  private turn = { from: 0, until: 0 };
  private isDismissed = false;

  constructor(
    readonly machine: Twin,
    private readonly original: Timeline,
    private readonly now: () => number,
  ) {
    this.timeline = original.branch(machine);
    this.future = original.future;
  }

  /** False once the run has been edited or is over. */
  get isCurrent(): boolean {
    return !this.isDismissed && this.original.future === this.future;
  }

  dismiss(): void {
    this.isDismissed = true;
  }

  /** Waits for its turn, goes to `step`, and does `work` there. */
  *visit<Result>(step: number, work: (machine: Twin) => Task<Result>): Task<Result> {
    const ticket = {};
    this.waiting.push(ticket);
    try {
      const done = this.isCurrent && (yield* asLongAs(() => this.isCurrent, this.take(ticket, step, work)));
      if (!done) throw new UserError('The run has changed since this was asked.');
      return done.result;
    } finally {
      this.waiting.splice(this.waiting.indexOf(ticket), 1);
    }
  }

  look<Result>(step: number, read: (machine: Twin) => Result): Task<Result> {
    return this.visit(step, (machine) => known(read(machine)));
  }

  /** Within a visit, for work that can go on in a later one. */
  get turnIsOver(): boolean {
    return this.machine.steps > this.turn.from && this.now() >= this.turn.until;
  }

  /** Like the timeline's own, but it also returns once `isEnough`, by default when the turn is over. */
  *advance(
    target: number,
    probes = this.timeline.probes,
    hear?: (text: string) => void,
    isEnough = (): boolean => this.turnIsOver,
  ): Task<readonly Hit[]> {
    const { timeline } = this;
    const task = timeline.advance(target, () => probes, hear);
    for (timeline.interrupted = false; ; timeline.interrupted = isEnough()) {
      const slice = task.next();
      if (slice.done) return slice.value;
      yield;
    }
  }

  private *take<Result>(
    ticket: object,
    step: number,
    work: (machine: Twin) => Task<Result>,
  ): Task<{ result: Result }> {
    while (this.waiting[0] !== ticket) yield;
    const started = this.now();
    this.timeline.interrupted = false;
    yield* this.timeline.seek(step);
    const now = this.now();
    this.turn = { from: this.machine.steps, until: now + Math.max(TURN_MS, now - started) };
    return { result: yield* work(this.machine) };
  }
}
