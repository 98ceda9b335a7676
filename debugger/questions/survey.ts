import { itemAt } from '../../languages/common/search';
import { HISTORY_LIMITS } from '../time/history';
import type { Scout } from '../time/scout';
import { known, type Task } from '../time/task';
import type { Timeline } from '../time/timeline';
import type { Ruler, Segment } from './ruler';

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

export interface SurveyOptions {
  readonly now: () => number;
  readonly memoryIsLow: () => boolean;
  /** How long to look beyond the furthest step that the run has reached. */
  readonly aheadMs?: number;
}

const AHEAD_MS = 2000;
/** A segment is this small a part of the run before it, so any run has a few thousand. */
const SEGMENTS = 512;
/** But it is worth its cost only if it takes about this long. A plot that needs finer ones is then quick to replay. */
const SEGMENT_MS = 0.05;
/** Even beside a full history, the look ahead may grow the state this much. */
const LEAST_ROOM = 8 * 2 ** 20;

/** One pass over the whole run by the scout: its past, and then its future to the end or for a while. */
export class Survey {
  /** In order, from step 0 on. */
  readonly segments: Segment[] = [];
  /** How often each site runs. */
  readonly visits: Float64Array;

  mostVisits = 0;
  private ending: string | undefined;
  private msAhead = 0;
  /** The highest level that the run itself has reached. */
  private highest = 0;
  private shortestSegment = 1;
  private lacksMemory = false;

  constructor(
    private readonly scout: Scout,
    private readonly ruler: Ruler,
    private readonly run: Timeline,
    private readonly options: SurveyOptions,
  ) {
    this.visits = new Float64Array(scout.machine.siteCount);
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
      // Counts are said to cover this many steps, so a survey that has given up claims only what it has seen.
      steps: this.lacksMemory ? this.steps : Math.max(this.steps, run.furthest),
      state: ending ? 'ends' : this.isComplete ? 'goesOn' : 'looking',
      ending,
      characters: Math.max(this.characters, run.machine.output.characters),
      edits: run.editedSteps,
      measure: this.ruler.gauge.name,
    };
  }

  /** For a question. If the run goes on meanwhile, this does not chase it. */
  *complete(isEnough = (): boolean => false): Task {
    const { furthest } = this.run;
    const { now, aheadMs = AHEAD_MS } = this.options;
    let deadline = Infinity;
    yield* this.extend(() => {
      if (this.steps > furthest) deadline = Math.min(deadline, now() + aheadMs);
      return isEnough() || (now() > deadline && this.steps <= this.run.furthest);
    });
  }

  /** Any number of askers can wait in this at once, and whoever has the scout moves it on. */
  *extend(isEnough = (): boolean => false): Task {
    while (!this.isComplete && !isEnough()) {
      const from = this.steps;
      yield* this.scout.visit(Math.max(0, from), () =>
        from === this.steps ? this.takeTurn() : known(undefined),
      );
      yield Math.min(1, (this.steps + 1) / (this.run.furthest + 1));
    }
  }

  /** Keeps nothing until the turn is over, so it can be cancelled anywhere. */
  private *takeTurn(): Task {
    const { scout, run, options } = this;
    const { gauge } = this.ruler;
    const { machine, timeline } = scout;
    const isAhead = this.steps > run.furthest;
    const started = options.now();
    const room = Math.max(LEAST_ROOM, HISTORY_LIMITS.bytes - run.history.bytes) / gauge.bytesPerUnit;
    let { highest } = this;
    const isTooLarge = (): boolean => machine.steps > run.furthest && gauge.level() > highest + room;
    const isEnough = (): boolean => scout.turnIsOver || isTooLarge();

    const counted = machine.countVisits();
    const segments = this.steps < 0 ? [this.ruler.here()] : [];
    do {
      const isPast = machine.steps <= run.furthest;
      if (isPast) highest = Math.max(highest, gauge.level());
      const before = options.now();
      const length = Math.max(this.shortestSegment, Math.floor(machine.steps / SEGMENTS));
      const segment = yield* this.ruler.measure(machine.steps + length, isEnough);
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
