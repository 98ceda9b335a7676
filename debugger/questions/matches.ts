// The steps of the whole run at which a probe hits, as a sampled rank index: it keeps only how many hits there are up
// to each *waypoint*, so their number costs no memory. With 300 hits by step 1,000 and 700 by step 2,000, the 450th is
// found by replaying from step 1,000 and passing 149 hits.
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import { shorten } from '../../languages/common/wording';
import { EVERY_HIT } from '../probes/hit-test';
import { type Hit, Probe, type ProbeOptions, type HitCounts } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';

export interface Match {
  readonly step: number;
  readonly message: string;
}

interface Waypoint extends HitCounts {
  readonly step: number;
}

/** Waypoints are at least a time slice apart, and at least 1/256 of the steps so far, so any run has a few thousand. */
const WAYPOINTS = 256;

/** The first matches are kept whole, so that a short list, the usual kind, is shown with no replay. */
export const KEPT_MATCHES = 200;
const MAX_MESSAGE = 1000;

export class Matches {
  /** The time that searching has taken. */
  spentMs = 0;
  private readonly probe: Probe;
  private readonly probes: ProbeSet;
  private readonly waypoints: Waypoint[] = [];
  private readonly kept: Match[] = [];

  /** The trigger and `describe` must be those of the replayer's machine. */
  constructor(
    private readonly replayer: Replayer,
    options: Pick<ProbeOptions, 'trigger' | 'condition' | 'hitTest'> & { readonly setAt?: number },
    private readonly describe: (hit: Hit) => string,
    private readonly now: () => number,
  ) {
    const { machine } = replayer;
    const hitTest = options.hitTest ?? EVERY_HIT;
    this.probe = new Probe(machine, { ...options, hitTest, reason: 'breakpoint' }, options.setAt);
    this.probes = new ProbeSet(machine, [this.probe]);
  }

  /** The last step that has been searched; -1 before the first. */
  get through(): number {
    return this.waypoints.at(-1)?.step ?? -1;
  }

  get total(): number {
    return this.waypoints.at(-1)?.hits ?? 0;
  }

  /** Searches on through step `last`, which the run must reach, or until it `isEnough`. */
  *search(last: number, isEnough = (): boolean => false): Task {
    while (this.through < last && !isEnough()) {
      yield* this.replayer.workAt(
        () => Math.max(0, this.through),
        () => this.takeTurn(last, isEnough),
      );
      yield (this.through + 1) / (last + 1);
    }
  }

  /** `start` counts from 0. */
  *page(start: number, count: number): Task<Match[]> {
    const end = Math.min(start + count, this.total);
    const found = this.kept.slice(start, end);
    let place: Waypoint | undefined;
    while (start + found.length < end) {
      const passed = start + found.length;
      const waypoint = this.lastWaypoint(({ hits }) => hits <= passed);
      const from = place && place.step > waypoint.step ? place : waypoint;
      place = yield* this.replayer.workAt(from.step, () => this.walk(from, this.through, passed, found));
    }
    return found;
  }

  *startOfPageAround(step: number, count: number): Task<number> {
    const [earlier = 0] = yield* this.countsThrough([step]);
    return Math.max(0, Math.min(earlier - Math.ceil(count / 2), this.total - count));
  }

  /** For each of `steps`, which must rise, how many are at or before it. */
  *countsThrough(steps: readonly number[]): Task<number[]> {
    if (this.total <= KEPT_MATCHES)
      return steps.map((step) => this.kept.slice(0, this.total).filter((match) => match.step <= step).length);
    const counts: number[] = [];
    let place: Waypoint | undefined;
    for (const step of steps.map((each) => Math.min(each, this.through))) {
      if (step < 0) {
        counts.push(0);
        continue;
      }
      const waypoint = this.lastWaypoint((each) => each.step <= step);
      if (!place || place.step < waypoint.step) place = waypoint;
      const isSettled = this.waypointAfter(place.step)?.hits === place.hits;
      while (!isSettled && place.step < step) {
        const from: Waypoint = place;
        place = yield* this.replayer.workAt(from.step, () => this.walk(from, step, Infinity, []));
      }
      counts.push(place.hits);
    }
    return counts;
  }

  /** By how many steps `mayHaveBetween` can be off, up to `step`. Infinity if all matches are kept, to prefer the exact answer. */
  uncertaintyAt(step: number): number {
    if (this.total <= KEPT_MATCHES) return Infinity;
    const gaps = this.waypoints.map((each, index) => {
      const before = this.waypoints[index - 1]?.step ?? 0;
      return before < step ? each.step - before : 0;
    });
    return Math.max(...gaps);
  }

  /** Whether a match lies in the intervals between waypoints that these steps touch. It takes no replay. */
  mayHaveBetween(first: number, last: number): boolean {
    const before = first === 0 ? 0 : this.lastWaypoint(({ step }) => step < first).hits;
    return (this.waypointAfter(last - 1)?.hits ?? this.total) > before;
  }

  private *takeTurn(last: number, isDone: () => boolean): Task {
    const { replayer, probe, waypoints, kept } = this;
    const started = this.now();
    const keep = ([hit]: readonly Hit[]): void => {
      if (hit) kept[probe.hitCounts.hits - 1] = this.matchOf(hit);
    };
    const waypoint = waypoints.at(-1);
    probe.resume(waypoint ?? { count: 0, hits: 0 });
    if (!waypoint) {
      keep(replayer.timeline.rewind(this.probes));
      waypoints.push(this.here());
    }
    while (this.through < last && !replayer.turnIsOver && !isDone()) {
      // Stopping at an exact step would slow the machine, so a waypoint goes at the end of the first slice after `due`.
      const due = this.through * (1 + 1 / WAYPOINTS);
      const { hits } = probe.hitCounts;
      const isEnough = (): boolean => replayer.machine.steps > due || replayer.turnIsOver;
      keep(yield* this.advance(last, hits < KEPT_MATCHES ? hits : Infinity, isEnough));
      if (replayer.machine.steps > this.through) waypoints.push(this.here());
    }
    this.spentMs += this.now() - started;
  }

  /** Runs from `place`, where the replayer is, towards `target`. It stops at the hit after number `passing`, and adds that to `found`. */
  private *walk(place: Waypoint, target: number, passing: number, found: Match[]): Task<Waypoint> {
    this.probe.resume(place);
    const [hit] = yield* this.advance(target, passing);
    if (hit) found.push(this.matchOf(hit));
    return this.here();
  }

  /** Stops at the first hit after the one numbered `passing`. */
  private advance(target: number, passing: number, isEnough?: () => boolean): Task<readonly Hit[]> {
    this.probe.ignoreCount = passing;
    return this.replayer.advance(target, { probes: this.probes, isEnough });
  }

  private here(): Waypoint {
    return { step: this.replayer.machine.steps, ...this.probe.hitCounts };
  }

  private matchOf(hit: Hit): Match {
    return { step: this.replayer.machine.steps, message: shorten(this.describe(hit), MAX_MESSAGE) };
  }

  /** The last waypoint for which `passes` is true, or the first waypoint if there is none. */
  private lastWaypoint(passes: (waypoint: Waypoint) => boolean): Waypoint {
    const { waypoints } = this;
    const failing = firstIndexWhere(waypoints.length, (index) => !passes(itemAt(waypoints, index)));
    return itemAt(waypoints, Math.max(0, failing - 1));
  }

  private waypointAfter(step: number): Waypoint | undefined {
    const { waypoints } = this;
    return waypoints[firstIndexWhere(waypoints.length, (index) => itemAt(waypoints, index).step > step)];
  }
}
