import { UserError } from '../../languages/common/errors';
import type { Condition, Machine } from '../../languages/common/machine';
import type { HitTest } from './hit-test';
import type { Trigger } from './trigger';

export type StopReason =
  'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'instruction breakpoint' | 'exception' | 'step';

export interface ProbeOptions {
  readonly reason: StopReason;
  readonly trigger: Trigger;
  /** The breakpoint's id. */
  readonly id?: number;
  /** What kind of exception it is. */
  readonly title?: string;
  readonly condition?: Condition;
  readonly hitTest?: HitTest;
  /** Called in place of stopping. */
  readonly log?: () => void;
}

export interface Hit {
  readonly probe: Probe;
  readonly text: (() => string) | undefined;
}

/** A saved state, beside which a probe notes its hit count. */
export interface Milestone {
  readonly step: number;
}

/** A probe's counts at one step. */
export interface Tally {
  /** The arrivals that its hit test has judged. NaN in a past that it has not been through. */
  readonly count: number;
  /** Those that passed. */
  readonly hits: number;
}

/**
 * A breakpoint of any kind, bound to one run. Its hit count starts at the start of the run, and again after the step
 * at which it was set. So whether it stops at a step never depends on how the run got there.
 */
export class Probe {
  /** It lets hits pass up to this number. */
  quietThrough = 0;
  private count = 0;
  private hits = 0;
  private counts = new WeakMap<Milestone, number>();
  private loggedThrough = -1;
  /** The step of the latest count. */
  private countedThrough = -1;

  constructor(
    private readonly machine: Machine,
    readonly options: ProbeOptions,
    public setAt = -1,
  ) {
    if (setAt >= 0) this.count = NaN;
  }

  get tally(): Tally {
    return { count: this.countBefore(this.machine.steps), hits: this.hits };
  }

  /** It cannot judge the next step until the run has been replayed from a known count. */
  get hasLostCount(): boolean {
    return Number.isNaN(this.count) && this.machine.steps < this.setAt;
  }

  /** Judges the present state. Hit counts always advance; `logs` says whether a logpoint may write. */
  arrive(logs: boolean): Hit | undefined {
    const { trigger, condition, log } = this.options;
    const { steps } = this.machine;
    let text = trigger.test?.();
    if (trigger.test && !text) return undefined;
    let failed = false;
    try {
      if (condition && !condition.holds()) return undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failed = true;
      text = () => `The breakpoint's condition failed: ${error.message}`;
    }
    const { hits } = this;
    if (failed) this.hits++;
    else this.pass(1);
    if (this.hits === hits || this.hits <= this.quietThrough) return undefined;
    if (!log || failed) return { probe: this, text };
    if (logs && steps > this.loggedThrough) {
      this.loggedThrough = steps;
      log();
    }
    return undefined;
  }

  /** Counts arrivals, the last of them at or before the present step, and all on one side of `setAt`. */
  pass(arrivals: number): void {
    const { hitTest } = this.options;
    const before = this.countBefore(this.machine.steps);
    this.count = before + arrivals;
    this.countedThrough = this.machine.steps;
    this.hits += hitTest
      ? hitTest.passingThrough(this.count) - hitTest.passingThrough(before) || 0
      : arrivals;
  }

  /** How many of the next arrivals are sure to be no hit that it acts on. */
  get spare(): number {
    const failing = this.options.hitTest?.failingAfter(this.countBefore(this.machine.steps + 1)) ?? 0;
    return Math.max(failing || 0, this.quietThrough - this.hits);
  }

  /** For a jump onto its site, which is no step and so no hit. */
  logAfterJump(): void {
    if (!this.options.log || this.options.hitTest) return;
    this.loggedThrough = this.machine.steps - 1;
    this.arrive(true);
  }

  startNewFuture(): void {
    const { steps } = this.machine;
    this.loggedThrough = Math.min(this.loggedThrough, steps);
    this.setAt = Math.min(this.setAt, steps);
  }

  noteCountAt(milestone: Milestone): void {
    const count = this.countBefore(milestone.step);
    if (!Number.isNaN(count)) this.counts.set(milestone, count);
  }

  /** Unless the count must be `exact`, one from before it was set can wait until it is needed. */
  knowsCountAt(milestone: Milestone, exact: boolean): boolean {
    return this.counts.has(milestone) || milestone.step === 0 || (!exact && milestone.step <= this.setAt);
  }

  restoreCount(milestone: Milestone): void {
    this.resume({ count: milestone.step === 0 ? 0 : (this.counts.get(milestone) ?? NaN), hits: 0 });
  }

  /** Takes these as its counts at the present step. */
  resume({ count, hits }: Tally): void {
    this.count = count;
    this.hits = hits;
    this.countedThrough = this.machine.steps;
  }

  private countBefore(step: number): number {
    return step > this.setAt && this.countedThrough <= this.setAt ? 0 : this.count;
  }
}
