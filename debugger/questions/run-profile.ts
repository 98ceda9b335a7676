// One pass over the whole run by the replayer: its past, and then its future to the end or for a while. It keeps each
// site's visit count and a few thousand segments for the plot.
import { itemAt } from '../../languages/common/search';
import { HISTORY_LIMITS } from '../time/history';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import type { SegmentSampler, Segment } from './segment-sampler';

/** The run as far as it is known. */
export interface KnownRun {
  /** Rises with each edit, restart and reload. Plots, counts, hits and output of an earlier future are out of date. */
  readonly future: number;
  readonly steps: number;
  /** `goesOn`: the look ahead stopped before the end. It looks further once the run gets there. */
  readonly state: 'looking' | 'ends' | 'goesOn';
  /** With `ends`: "halts", "is stuck", "reaches the step limit" or "reaches a memory limit". */
  readonly ending: string | undefined;
  /** Of all the output of the known run. */
  readonly characters: number;
  /** The steps at which the user edited the run. */
  readonly edits: readonly number[];
  /** "stack depth" or "theorems". */
  readonly measure: string;
}

export interface ProfileOptions {
  readonly now: () => number;
  readonly memoryIsLow: () => boolean;
  /** How long to look beyond the furthest step that the run has reached. */
  readonly aheadMs?: number;
}

const AHEAD_MS = 2000;
/** The first turn is this short, and the next ones double, so that what comes early in an endless run is known at once. */
const FIRST_TURN_MS = 2;
/** Each turn copies every site's visit count. To repay that, a turn lasts at least 1 ms per this many sites. */
const SITES_PER_MS = 20_000;
/** A short run is profiled to its end within this time, which is worth waiting for before a first answer. */
export const FIRST_LOOK_MS = 10;
/** A segment spans 1/512 of the steps before it, so any run has a few thousand segments. */
const SEGMENTS = 512;
/** A segment runs for at least about this long, to be worth its overhead. A plot that needs finer ones replays quickly. */
const SEGMENT_MS = 0.05;
/** The bytes by which looking ahead may grow the state, even when checkpoints have used up their limit. */
const LEAST_ROOM = 8 * 2 ** 20;

export class RunProfile {
  /** In order, from step 0 on. */
  readonly segments: Segment[] = [];
  /** How often each site runs. */
  readonly visits: Float64Array;

  mostVisits = 0;
  /** The site that runs next after the last step that it has seen. */
  nextSite = 0;
  /** It looks ahead from this step, if that is later than the furthest that the run has reached. */
  lookAheadFrom = 0;
  /** The time that all its turns have taken. */
  spentMs = 0;
  private ending: string | undefined;
  private msAhead = 0;
  /** The greatest size of the state in the steps that the run itself has reached. */
  private largestSizeReached = 0;
  private shortestSegment = 1;
  private lacksMemory = false;

  constructor(
    private readonly replayer: Replayer,
    private readonly sampler: SegmentSampler,
    private readonly run: MainTimeline,
    private readonly options: ProfileOptions,
  ) {
    this.visits = new Float64Array(replayer.machine.siteCount);
  }

  /** The last step that it has seen; -1 before the first. */
  get steps(): number {
    return this.segments.at(-1)?.last ?? -1;
  }

  get characters(): number {
    return this.segments.at(-1)?.characters ?? 0;
  }

  /** It has seen the end of the run. */
  get isFinal(): boolean {
    return this.ending !== undefined;
  }

  get isComplete(): boolean {
    const hasLookedAhead = this.steps > this.frontier && this.msAhead >= (this.options.aheadMs ?? AHEAD_MS);
    return this.isFinal || this.lacksMemory || hasLookedAhead;
  }

  get known(): KnownRun {
    const { run, ending } = this;
    return {
      future: run.future,
      // Counts are said to cover this many steps, so a profile that has given up claims only what it has seen.
      steps: this.lacksMemory ? this.steps : Math.max(this.steps, run.furthest),
      state: ending ? 'ends' : this.isComplete ? 'goesOn' : 'looking',
      ending,
      characters: Math.max(this.characters, run.machine.output.characters),
      edits: run.editedSteps,
      measure: this.sampler.sizeMetric.name,
    };
  }

  /** Like `extend`, but it returns in bounded time even if the main run keeps moving on meanwhile. */
  *complete(isEnough = (): boolean => false): Task {
    const { furthest } = this.run;
    const { now, aheadMs = AHEAD_MS } = this.options;
    let deadline = Infinity;
    yield* this.extend(() => {
      if (this.steps > furthest) deadline = Math.min(deadline, now() + aheadMs);
      return isEnough() || (now() > deadline && this.steps <= this.run.furthest);
    });
  }

  /** Goes on until it is complete or `isEnough`. Several tasks can wait in this at once; the one whose turn it is works. */
  *extend(isEnough = (): boolean => false): Task {
    while (!this.isComplete && !isEnough()) {
      yield* this.extendByOneTurn();
      yield Math.min(1, (this.steps + 1) / (this.frontier + 1));
    }
  }

  /** Like `extend`, but it gives the replayer up to any question that wants it. */
  *extendInBackground(): Task {
    const { replayer } = this;
    while (!this.isComplete) {
      if (replayer.queueLength === 0) yield* this.extendByOneTurn(() => replayer.queueLength > 1);
      yield;
    }
  }

  private get frontier(): number {
    return Math.max(this.run.furthest, this.lookAheadFrom);
  }

  private extendByOneTurn(givesWay = (): boolean => false): Task {
    return this.replayer.workAt(
      () => Math.max(0, this.steps),
      () => this.takeTurn(givesWay),
    );
  }

  /** It stores its results only at the end of the turn, so that the task can be abandoned at any yield. */
  private *takeTurn(givesWay: () => boolean): Task {
    if (this.isComplete) return;
    const { replayer, run, options } = this;
    const { sizeMetric } = this.sampler;
    const { machine, timeline } = replayer;
    const isAhead = this.steps > this.frontier;
    const started = options.now();
    const room = Math.max(LEAST_ROOM, HISTORY_LIMITS.bytes - run.history.bytes) / sizeMetric.bytesPerUnit;
    let { largestSizeReached: highest } = this;
    const isTooLarge = (): boolean => machine.steps > this.frontier && sizeMetric.size() > highest + room;
    const counted = machine.countVisits();
    const { steps: from } = machine;
    const earliestEnd = options.now() + machine.siteCount / SITES_PER_MS;
    const rampEnd = options.now() + Math.max(FIRST_TURN_MS, this.spentMs);
    const isOver = (now: number): boolean =>
      now >= earliestEnd && (replayer.turnIsOver || now >= rampEnd || givesWay());
    const isEnough = (): boolean => isTooLarge() || (machine.steps > from && isOver(options.now()));

    const segments = this.steps < 0 ? [this.sampler.here()] : [];
    do {
      const isPast = machine.steps <= this.frontier;
      if (isPast) highest = Math.max(highest, sizeMetric.size());
      const before = options.now();
      const length = Math.max(this.shortestSegment, Math.floor(machine.steps / SEGMENTS));
      const segment = yield* this.sampler.measure(machine.steps + length, isEnough);
      const took = options.now() - before;
      if (took < SEGMENT_MS) this.shortestSegment = 2 * length;
      if (took > 4 * SEGMENT_MS) this.shortestSegment = Math.ceil(length / 2);
      if (segment) segments.push(segment);
    } while (timeline.canStep() && !isEnough());

    const visits = counted();
    for (let site = 0; site < visits.length; site++) {
      const count = visits[site] ?? 0;
      if (count > 0)
        this.mostVisits = Math.max(this.mostVisits, (this.visits[site] = itemAt(this.visits, site) + count));
    }
    this.segments.push(...segments);
    this.nextSite = machine.site;
    this.largestSizeReached = highest;
    this.msAhead = isTooLarge() ? Infinity : isAhead ? this.msAhead + options.now() - started : 0;
    this.spentMs += options.now() - started;
    this.lacksMemory = options.memoryIsLow();
    if (!timeline.canStep()) this.ending = ENDINGS[machine.end ?? 'step-limit'];
  }
}

const ENDINGS = {
  halted: 'halts',
  stuck: 'is stuck',
  'step-limit': 'reaches the step limit',
  'memory-limit': 'reaches a memory limit',
};
