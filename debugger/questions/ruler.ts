import { Probe } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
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
  private readonly probes: ProbeSet | undefined;
  private range = { low: Infinity, high: 0 };

  constructor(
    private readonly scout: Scout,
    readonly gauge: Gauge,
  ) {
    const test = (): undefined => {
      this.note(gauge.level());
    };
    const trigger = { looksBack: true, test };
    const { machine } = scout;
    this.probes = gauge.takeRange
      ? undefined
      : new ProbeSet(machine, [new Probe(machine, { reason: 'step', trigger })]);
  }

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
    const before = this.here();
    // The states that edits left count as well as those that they found.
    const edits = scout.timeline.editedSteps.filter((step) => step > before.last && step < last);
    gauge.takeRange?.();
    this.range = { low: Infinity, high: 0 };
    for (const target of [...edits, last]) {
      yield* scout.advance(target, this.probes, undefined, isEnough);
      if (scout.machine.steps > before.last) this.note(gauge.level());
      if (scout.machine.steps < target) break;
    }
    const after = this.here();
    if (after.last === before.last) return undefined;
    const { low, high } = gauge.takeRange?.() ?? this.range;
    this.note(low);
    this.note(high);
    return { ...after, ...this.range, first: before.last + 1, prints: after.characters > before.characters };
  }

  private note(level: number): void {
    const { range } = this;
    range.low = Math.min(range.low, level);
    range.high = Math.max(range.high, level);
  }
}
