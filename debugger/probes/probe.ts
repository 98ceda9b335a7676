// A breakpoint of any kind, bound to one run: it judges a state, counts its hits, and stops or logs.
import { UserError } from '../../languages/common/errors';
import type { Condition, Machine } from '../../languages/common/machine';
import type { HitTest } from './hit-test';
import { looksAt, type Trigger } from './trigger';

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
  /** It was true on arriving at its step, but the user's edits at that step have made it false. */
  readonly isOutdated?: boolean;
}

/** A checkpoint of the timeline, as the key under which a probe saves its hit count. */
export interface CheckpointKey {
  readonly step: number;
}

/** A probe's counts at one step. */
export interface HitCounts {
  /**
   * How often the trigger fired and the condition held. NaN if unknown: a breakpoint set at step 500 (`setAt`) has
   * no count for step 300 until a replay from the start has counted up to there.
   */
  readonly count: number;
  /** Those of them that passed the hit test. */
  readonly hits: number;
}

/**
 * A probe's hit count starts at the start of the run, and again after the step
 * at which it was set (`setAt`). Set at step 500, it counts steps 0 to 500, and then from zero again at step 501.
 * So whether it stops at a step never depends on how the run got there.
 */
export class Probe {
  /** Hits up to this number are counted, but neither stop nor log. */
  ignoreCount = 0;
  private count = 0;
  private hits = 0;
  private counts = new WeakMap<CheckpointKey, number>();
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

  get hitCounts(): HitCounts {
    return { count: this.countBefore(this.machine.steps), hits: this.hits };
  }

  /** True if its count here is unknown, so that the run must be replayed from a known count before going on. */
  get hasLostCount(): boolean {
    return Number.isNaN(this.count) && this.machine.steps < this.setAt;
  }

  /** Judges the present state. Hit counts always advance; `logs` says whether a logpoint may write. */
  arrive(logs: boolean): Hit | undefined {
    const { trigger, log } = this.options;
    const { steps } = this.machine;
    const tested = trigger.test?.();
    const verdict = (tested ?? !trigger.test) && this.judgeCondition();
    if (!verdict) return undefined;
    const failed = verdict !== true;
    const text = failed ? verdict : tested;
    const { hits } = this;
    if (failed) this.hits++;
    else this.countArrivals(1);
    if (this.hits === hits || this.hits <= this.ignoreCount) return undefined;
    if (!log || failed) return { probe: this, text };
    if (logs && steps > this.loggedThrough) {
      this.loggedThrough = steps;
      log();
    }
    return undefined;
  }

  /** One of its hits at the present step, judged again after an edit. The trigger must last have seen the state before the edit. */
  recheck(hit: Hit): Hit {
    const { trigger, log } = this.options;
    const tested = trigger.test?.();
    // A trigger that compares values fires on this second test only if the edit changed the value that it reported.
    const compares = trigger.event?.changes !== undefined;
    const fires = compares ? !tested : looksAt(trigger, this.machine.site) && (tested ?? !trigger.test);
    const verdict = fires && this.judgeCondition();
    if (!verdict || (verdict === true && log)) return { probe: this, text: undefined, isOutdated: true };
    return { probe: this, text: verdict !== true ? verdict : compares ? hit.text : tested };
  }

  /** Counts arrivals, the last of them at or before the present step, and all on one side of `setAt`. */
  countArrivals(arrivals: number): void {
    const { hitTest } = this.options;
    const before = this.countBefore(this.machine.steps);
    this.count = before + arrivals;
    this.countedThrough = this.machine.steps;
    this.hits += hitTest
      ? hitTest.passingThrough(this.count) - hitTest.passingThrough(before) || 0
      : arrivals;
  }

  /** How many of the next arrivals are sure to neither stop nor log. */
  get skippableArrivals(): number {
    const failing = this.options.hitTest?.failingAfter(this.countBefore(this.machine.steps + 1)) ?? 0;
    return Math.max(failing || 0, this.ignoreCount - this.hits);
  }

  /** Writes a logpoint's line after Jump to Cursor lands on it. A jump is no step, so it is not counted. */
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

  noteCountAt(checkpoint: CheckpointKey): void {
    const count = this.countBefore(checkpoint.step);
    if (!Number.isNaN(count)) this.counts.set(checkpoint, count);
  }

  /** Whether a replay may start there. Unless it must be `exact`, a count from before `setAt` may stay unknown. */
  knowsCountAt(checkpoint: CheckpointKey, exact: boolean): boolean {
    return this.counts.has(checkpoint) || checkpoint.step === 0 || (!exact && checkpoint.step <= this.setAt);
  }

  restoreCount(checkpoint: CheckpointKey): void {
    this.resume({ count: checkpoint.step === 0 ? 0 : (this.counts.get(checkpoint) ?? NaN), hits: 0 });
  }

  /** Takes these as its counts at the present step. */
  resume({ count, hits }: HitCounts): void {
    this.count = count;
    this.hits = hits;
    this.countedThrough = this.machine.steps;
  }

  /** Whether the condition holds. If it cannot be evaluated, the text that says why. */
  private judgeCondition(): boolean | (() => string) {
    try {
      return this.options.condition?.holds() ?? true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return () => `The breakpoint's condition failed: ${error.message}`;
    }
  }

  private countBefore(step: number): number {
    return step > this.setAt && this.countedThrough <= this.setAt ? 0 : this.count;
  }
}
