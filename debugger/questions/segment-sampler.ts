// Runs the replayer over a range of steps, and sums the range up: its least and greatest size, and what it printed.
import { ProfileCounters } from '../../languages/common/profile-counters';
import type { SizeMetric } from '../roles/debuggee';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';

/** The states from step `first` through step `last`. */
export interface Segment {
  readonly first: number;
  readonly last: number;
  readonly low: number;
  readonly high: number;
  /** One of the steps that lead to these states prints. */
  readonly prints: boolean;
  /** How many characters the run has printed by step `last`. */
  readonly characters: number;
}

export class SegmentSampler {
  constructor(
    private readonly replayer: Replayer,
    readonly sizeMetric: SizeMetric,
  ) {}

  /** The present state alone. */
  here(): Segment {
    const { steps, output } = this.replayer.machine;
    const size = this.sizeMetric.size();
    return {
      first: steps,
      last: steps,
      low: size,
      high: size,
      prints: false,
      characters: output.characters,
    };
  }

  /** Within `workAt`: the states after the present one, through `last` or until it `isEnough`. Undefined if there are none. */
  *measure(last: number, isEnough: () => boolean): Task<Segment | undefined> {
    const { replayer, sizeMetric } = this;
    const { machine, timeline } = replayer;
    const counters = (machine.profile ??= new ProfileCounters(machine.siteCount));
    const before = this.here();
    counters.takeRange();
    // The counters see only the state before an edit, so the size after each edit is read here.
    const sizes: number[] = [];
    for (const target of [
      ...timeline.editedSteps.filter((step) => step > before.last && step < last),
      last,
    ]) {
      yield* replayer.advance(target, { isEnough });
      sizes.push(sizeMetric.size());
      if (machine.steps < target) break;
    }
    const after = this.here();
    if (after.last === before.last) return undefined;
    const { low, high } = counters.takeRange();
    const range = { low: Math.min(low, ...sizes), high: Math.max(high, ...sizes) };
    return { ...after, ...range, first: before.last + 1, prints: after.characters > before.characters };
  }
}
