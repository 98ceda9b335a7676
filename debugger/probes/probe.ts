import { UserError } from '../../languages/common/errors';
import type { Condition, Machine } from '../../languages/common/machine';
import type { Trigger } from './trigger';

export type StopReason =
  'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'instruction breakpoint' | 'exception' | 'step';

export interface ProbeOptions {
  readonly reason: StopReason;
  readonly trigger: Trigger;
  /** The breakpoint's id, or for an exception the name of its checkbox. */
  readonly id?: number | string;
  readonly condition?: Condition;
  readonly hitTest?: (count: number) => boolean;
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

/** A breakpoint of any kind, bound to one run. */
export class Probe {
  /** Hits count after this step: the one at which the breakpoint was set, or -1. */
  private countsAfter = -1;
  private count = 0;
  private counts = new WeakMap<Milestone, number>();
  private loggedThrough = -1;

  constructor(
    private readonly machine: Machine,
    readonly options: ProbeOptions,
  ) {}

  /** Judges the present state. Hit counts always advance; `logs` says whether a logpoint may write. */
  arrive(logs: boolean): Hit | undefined {
    const { trigger, condition, hitTest, log } = this.options;
    const { steps } = this.machine;
    const text = trigger.test?.();
    if (trigger.test && !text) return undefined;
    try {
      if (condition && !condition.holds()) return undefined;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { probe: this, text: () => `The breakpoint's condition failed: ${error.message}` };
    }
    if (hitTest && (steps <= this.countsAfter || !hitTest(++this.count))) return undefined;
    if (!log) return { probe: this, text };
    if (logs && steps > this.loggedThrough) {
      this.loggedThrough = steps;
      log();
    }
    return undefined;
  }

  /** For a jump onto its site, which is no step and so no hit. */
  logAfterJump(): void {
    if (!this.options.log || this.options.hitTest) return;
    this.loggedThrough = this.machine.steps - 1;
    this.arrive(true);
  }

  countFromHere(): void {
    this.countsAfter = this.machine.steps;
    this.count = 0;
    this.counts = new WeakMap();
  }

  /** Call at each stop. Going back to before a breakpoint was set is like setting it there. */
  settle(): void {
    if (this.machine.steps < this.countsAfter) this.countFromHere();
  }

  startNewFuture(): void {
    this.loggedThrough = Math.min(this.loggedThrough, this.machine.steps);
  }

  noteCountAt(milestone: Milestone): void {
    this.counts.set(milestone, this.count);
  }

  knowsCountAt(milestone: Milestone): boolean {
    return milestone.step <= this.countsAfter || this.counts.has(milestone);
  }

  restoreCount(milestone: Milestone): void {
    this.count = this.counts.get(milestone) ?? 0;
  }
}
