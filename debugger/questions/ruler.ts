import { ProfileCounters } from '../../languages/common/profile-counters';
import type { Gauge } from '../roles/debuggee';
import type { Scout } from '../time/scout';
import type { Task } from '../time/task';

/** The states from step `first` through step `last`. */
export interface Segment {
  readonly first: number;
  readonly last: number;
  readonly low: number;
  readonly high: number;
  /** A step that leads to one of them prints. */
  readonly prints: boolean;
  /** Printed in all, by the last. */
  readonly characters: number;
}

/** Measures the scout's steps, within a visit. */
export class Ruler {
  constructor(
    private readonly scout: Scout,
    readonly gauge: Gauge,
  ) {}

  /** The present state alone. */
  here(): Segment {
    const { steps, output } = this.scout.machine;
    const level = this.gauge.level();
    return {
      first: steps,
      last: steps,
      low: level,
      high: level,
      prints: false,
      characters: output.characters,
    };
  }

  /** The states after this one, through `last` or until it `isEnough`. Undefined if no step could be taken. */
  *measure(last: number, isEnough: () => boolean): Task<Segment | undefined> {
    const { scout, gauge } = this;
    const { machine, timeline } = scout;
    const profile = (machine.profile ??= new ProfileCounters(machine.siteCount));
    const before = this.here();
    profile.takeRange();
    // The profile sees the state that an edit finds, and this the one that it leaves.
    const levels: number[] = [];
    for (const target of [
      ...timeline.editedSteps.filter((step) => step > before.last && step < last),
      last,
    ]) {
      yield* scout.advance(target, undefined, undefined, isEnough);
      levels.push(gauge.level());
      if (machine.steps < target) break;
    }
    const after = this.here();
    if (after.last === before.last) return undefined;
    const { low, high } = profile.takeRange();
    const range = { low: Math.min(low, ...levels), high: Math.max(high, ...levels) };
    return { ...after, ...range, first: before.last + 1, prints: after.characters > before.characters };
  }
}
