// One pass over the whole run by the replayer: its past, and then its future to the end or for a while. It keeps each
// site's visit count and a few thousand segments for the plot.
import { itemAt } from '../../languages/common/search';
import { HISTORY_LIMITS } from '../time/history';
import type { Replayer } from '../time/replayer';
import { completed, type Task } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import type { SegmentSampler, Segment } from './segment-sampler';

/** The run as far as it is known. */
export interface KnownRun {
  /** Rises with each edit. Plots, counts, hits and output of an earlier future are out of date. */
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
  private ending: string | undefined;
  private msAhead = 0;
  /** The greatest size of the state in the steps that the run itself has reached. */
  private highest = 0;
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

  get isComplete(): boolean {
    const hasLookedAhead =
      this.steps > this.run.furthest && this.msAhead >= (this.options.aheadMs ?? AHEAD_MS);
    return this.ending !== undefined || this.lacksMemory || hasLookedAhead;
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
      const from = this.steps;
      yield* this.replayer.workAt(Math.max(0, from), () =>
        from === this.steps ? this.takeTurn() : completed(undefined),
      );
      yield Math.min(1, (this.steps + 1) / (this.run.furthest + 1));
    }
  }

  /** It stores its results only at the end of the turn, so that the task can be abandoned at any yield. */
  private *takeTurn(): Task {
    const { replayer, run, options } = this;
    const { sizeMetric } = this.sampler;
    const { machine, timeline } = replayer;
    const isAhead = this.steps > run.furthest;
    const started = options.now();
    const room = Math.max(LEAST_ROOM, HISTORY_LIMITS.bytes - run.history.bytes) / sizeMetric.bytesPerUnit;
    let { highest } = this;
    const isTooLarge = (): boolean => machine.steps > run.furthest && sizeMetric.size() > highest + room;
    const isEnough = (): boolean => replayer.turnIsOver || isTooLarge();

    const counted = machine.countVisits();
    const segments = this.steps < 0 ? [this.sampler.here()] : [];
    do {
      const isPast = machine.steps <= run.furthest;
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
      const count = itemAt(visits, site);
      if (count > 0)
        this.mostVisits = Math.max(this.mostVisits, (this.visits[site] = itemAt(this.visits, site) + count));
    }
    this.segments.push(...segments);
    this.nextSite = machine.site;
    this.highest = highest;
    this.msAhead = isTooLarge() ? Infinity : isAhead ? this.msAhead + options.now() - started : 0;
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
