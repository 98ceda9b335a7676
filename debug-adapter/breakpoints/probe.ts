import { UserError } from '../../languages/common/errors';
import type { Machine } from '../../languages/common/machine';
import type { Checkpoint } from '../engine/history';
import type { Watch } from '../target';

/** When a breakpoint is worth a look, before its condition and hit count are asked. */
export interface Trigger {
  /** It looks on arriving at these sites. With neither this nor `hazard`, it looks after every step. */
  readonly sites?: readonly number[] | ((site: number) => boolean);
  /** It looks when the machine reports this hazard. */
  readonly hazard?: string;
  /** It is about the step just made and not the next, so it also looks when the run has ended. */
  readonly looksBack?: boolean;
  /** Says what happened, or undefined if nothing did. The words are made only if they are shown. */
  readonly test?: () => (() => string) | undefined;
  /** Takes the present state as the one that `test` compares with. */
  readonly reset?: () => void;
}

export type StopReason =
  'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'instruction breakpoint' | 'exception' | 'step';

export interface ProbeOptions {
  readonly reason: StopReason;
  readonly trigger: Trigger;
  /** The breakpoint's id, or for an exception the name of its checkbox. */
  readonly id?: number | string;
  readonly condition?: Watch;
  readonly hitTest?: (count: number) => boolean;
  /** Called in place of stopping. */
  readonly log?: () => void;
}

export interface Hit {
  readonly probe: Probe;
  readonly text: (() => string) | undefined;
}

/** A breakpoint of any kind, bound to one run. */
export class Probe {
  /** Hits count after this step: the one at which the breakpoint was set, or -1. */
  private countsAfter = -1;
  private count = 0;
  private counts = new WeakMap<Checkpoint, number>();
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

  noteCountAt(checkpoint: Checkpoint): void {
    this.counts.set(checkpoint, this.count);
  }

  knowsCountAt(checkpoint: Checkpoint): boolean {
    return checkpoint.step <= this.countsAfter || this.counts.has(checkpoint);
  }

  restoreCount(checkpoint: Checkpoint): void {
    this.count = this.counts.get(checkpoint) ?? 0;
  }
}
