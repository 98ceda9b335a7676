import type { Machine } from '../../languages/common/machine';
import type { Hit } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
import { type Checkpoint, History, HISTORY_LIMITS, type HistoryLimits, SCOUT_LIMITS } from './history';
import type { Task } from './task';

/** A change that the user made to a paused program. It is made again whenever a replay passes its step. */
export interface Edit {
  /** `machine` is the one that was edited, or its replica. */
  apply(machine: Machine): void;
  /** Where the item at `index` stood before the edit; undefined if the edit made it. */
  readonly indexBefore?: (index: number) => number | undefined;
}

export interface TimelineOptions {
  readonly maxSteps: number;
  /** Asked again and again, because breakpoints can change during a run. */
  readonly probes: () => ProbeSet;
  /** Gets the output of each step once, however often the step is replayed. */
  readonly print: (text: string) => void;
  readonly now: () => number;
  readonly limits?: HistoryLimits;
}

const SLICE_MS = 8;
/** Nobody waits for a scout, and everybody waits for its slice to end. */
const SCOUT_SLICE_MS = 2;
/** The work between checkpoints, which is the most that a step back replays. */
const CHECKPOINT_MS = 3;
/** Large states are saved less often, so that saving stays this small a part of a run. */
const RUN_PER_SAVE = 8;
/** A quick step back matters more than that, until saving would take a third of the time. */
const LONGEST_REPLAY_MS = 25;

/** A machine's past and future: checkpoints, the user's edits, and replay between them. */
export class Timeline {
  /** Set to make the task in progress return as soon as it can. */
  interrupted = false;
  /** The furthest step that this future has reached. */
  furthest = 0;
  /** Rises with each edit. Within one future, a step number names one state. */
  future = 0;
  readonly history: History;
  private edits: readonly { readonly step: number; readonly edit: Edit }[] = [];
  /** The checkpoints of the timeline that this one branched from, if its machine can take them. */
  private borrowed: History | undefined;
  private sliceMs = SLICE_MS;
  private editsMade = 0;
  /** The machine has run without the probes, so its hit counts are wrong until a checkpoint is restored. */
  private strayed = false;
  private unsavedMs = 0;
  private saveEveryMs = CHECKPOINT_MS;
  private lastSaveMs = Infinity;
  private sliceEnd = 0;
  private readonly now: () => number;

  constructor(
    readonly machine: Machine,
    private readonly options: TimelineOptions,
  ) {
    this.now = options.now;
    this.history = new History(
      { step: 0, snapshot: machine.save(), edits: 0 },
      options.limits ?? HISTORY_LIMITS,
    );
  }

  get probes(): ProbeSet {
    return this.options.probes();
  }

  get editedSteps(): number[] {
    return [...new Set(this.edits.map(({ step }) => step))];
  }

  canStep(): boolean {
    return !this.machine.end && this.machine.steps < this.options.maxSteps;
  }

  /** The present future on a replica of the machine, with no probes and no output. */
  branch(replica: Machine): Timeline {
    const none = new ProbeSet(replica, []);
    const limits = this.options.limits ?? SCOUT_LIMITS;
    const branch = new Timeline(replica, { ...this.options, limits, probes: () => none });
    branch.edits = this.edits;
    branch.borrowed = replica.adopt && this.history;
    branch.furthest = Infinity;
    branch.strayed = true;
    branch.sliceMs = SCOUT_SLICE_MS;
    return branch;
  }

  /** Goes to the start, and returns what `probes` find there. */
  rewind(probes: ProbeSet): readonly Hit[] {
    this.load(this.history.first);
    probes.reset();
    return this.arrive(probes);
  }

  /**
   * Runs towards `target`, and returns early with the hits of the first step at which a probe stops.
   * `hear` gets what is printed on the way, also if it was printed before.
   */
  *advance(
    target: number,
    choose: (all: ProbeSet) => ProbeSet = (all) => all,
    hear?: (text: string) => void,
  ): Task<readonly Hit[]> {
    const { machine } = this;
    let probes: ProbeSet | undefined;
    let then = this.now();
    while (machine.steps < target && this.canStep() && !this.interrupted) {
      const chosen = choose(this.probes);
      if (chosen !== probes) (probes = chosen).reset();
      const hits = this.runOnce(target, chosen, hear);
      const now = this.now();
      this.unsavedMs += now - then;
      then = this.unsavedMs >= this.saveEveryMs ? this.save() : now;
      if (now >= this.sliceEnd) {
        yield* this.breathe();
        then = this.now();
      }
      if (hits.length > 0) return hits;
    }
    return [];
  }

  /**
   * Goes to `step` without stopping at breakpoints, or as near as the run and an interruption allow.
   * With `exact`, the probes can judge the steps after it, which can take a replay from the start.
   */
  *seek(step: number, exact = false): Task {
    const { machine, history, borrowed } = this;
    const known = Math.min(step, this.furthest);
    const usable = (checkpoint: Checkpoint): boolean => this.probes.knowsCountsAt(checkpoint, exact);
    const [own, other] = [history.before(known, usable), borrowed?.before(known, usable)];
    const checkpoint = other && other.step > own.step ? other : own;
    const isLost = this.strayed || (exact && this.probes.hasLostCount);
    if (isLost || known < machine.steps || checkpoint.step > machine.steps) this.restore(checkpoint);
    yield* this.advance(known, (all) => all.counting);
    yield* this.advance(step, (all) => all.passing);
  }

  /** Call before running on with the probes, which may have been set after the present step. */
  *recount(): Task {
    if (!this.probes.hasLostCount) return;
    const { steps } = this.machine;
    yield* this.seek(steps, true);
    yield* this.returnTo(steps);
  }

  /** Like `seek`, for settling somewhere definite after an interruption. */
  *returnTo(step: number): Task {
    const { interrupted } = this;
    do {
      this.interrupted = false;
      yield* this.seek(step);
    } while (this.machine.steps !== step && this.canStep());
    this.interrupted = interrupted;
  }

  /**
   * Runs over past steps to `end` with no probes, and stops before the edits there. None may lie on the way.
   * With `visit`, it calls that before each step. A `seek` must follow.
   */
  *replay(end: number, visit?: () => void): Task {
    const { machine } = this;
    this.strayed = true;
    while (machine.steps < end && !machine.end && !this.interrupted) {
      const { steps } = machine;
      visit?.();
      while (machine.steps === steps && this.canStep()) machine.run(visit ? 1 : end - steps);
      machine.output.take();
      if ((!visit || steps % 4096 === 0) && this.now() >= this.sliceEnd) yield* this.breathe();
    }
  }

  /** Makes the edit now, and forgets the future that did not have it. */
  edit(edit: Edit): void {
    const step = this.machine.steps;
    this.history.dropAfter(step);
    this.edits = [...this.edits.slice(0, this.editsMade), { step, edit }];
    this.furthest = step;
    this.future++;
    this.probes.startNewFuture();
    this.applyEdits();
  }

  editsAt(step: number): Edit[] {
    return this.edits.filter((each) => each.step === step).map(({ edit }) => edit);
  }

  /** The step of the latest edit before `step`, or 0. */
  editedBefore(step: number): number {
    return this.edits.findLast((each) => each.step < step)?.step ?? 0;
  }

  /** Call when a slice of time begins. */
  startSlice(): void {
    this.sliceEnd = this.now() + this.sliceMs;
  }

  private *breathe(): Task {
    yield;
    this.startSlice();
  }

  private runOnce(target: number, probes: ProbeSet, hear?: (text: string) => void): readonly Hit[] {
    const { machine, furthest } = this;
    const { steps } = machine;
    const checkpoint = steps < furthest ? this.history.after(steps) : undefined;
    const barrier = Math.min(
      target,
      this.options.maxSteps,
      steps < furthest ? furthest : Infinity,
      checkpoint?.step ?? Infinity,
      this.edits[this.editsMade]?.step ?? Infinity,
    );
    probes.run(barrier - steps);
    if (machine.steps === steps) return [];

    const printed = machine.output.take();
    if (printed) hear?.(printed);
    if (machine.steps > furthest) {
      this.furthest = machine.steps;
      if (printed) this.options.print(printed);
    }
    const hits = this.arrive(probes);
    if (machine.steps === checkpoint?.step) {
      probes.noteCountsAt(checkpoint);
      this.unsavedMs = 0;
    }
    return hits;
  }

  private arrive(probes: ProbeSet): readonly Hit[] {
    if (probes.seesEdits) this.applyEdits();
    const hits = probes.arrive(this.canStep());
    if (this.applyEdits()) probes.reset();
    return hits;
  }

  private applyEdits(): boolean {
    const before = this.editsMade;
    while (this.edits[this.editsMade]?.step === this.machine.steps)
      this.edits[this.editsMade++]?.edit.apply(this.machine);
    return this.editsMade > before;
  }

  /** Returns the time afterwards. */
  private save(): number {
    const { machine } = this;
    const started = this.now();
    this.unsavedMs = 0;
    if (machine.end || this.history.before(machine.steps, () => true).step === machine.steps) return started;
    const checkpoint = { step: machine.steps, snapshot: machine.save(), edits: this.editsMade };
    // One slow save can be a pause of the garbage collector, so the quicker of the last two counts.
    const thisSaveMs = this.now() - started;
    const saveMs = Math.min(this.lastSaveMs, thisSaveMs);
    this.lastSaveMs = thisSaveMs;
    this.saveEveryMs = Math.max(
      CHECKPOINT_MS,
      Math.min(RUN_PER_SAVE * saveMs, LONGEST_REPLAY_MS),
      2 * saveMs,
    );
    this.probes.noteCountsAt(checkpoint);
    this.history.add(checkpoint);
    return this.now();
  }

  private restore(checkpoint: Checkpoint): void {
    if (checkpoint.step === 0) {
      this.rewind(this.probes.counting);
    } else {
      this.load(checkpoint);
      this.applyEdits();
    }
  }

  private load(checkpoint: Checkpoint): void {
    if (this.machine.adopt) this.machine.adopt(checkpoint.snapshot);
    else checkpoint.snapshot.restore();
    this.probes.restoreCounts(checkpoint);
    this.editsMade = checkpoint.edits;
    this.strayed = false;
    this.unsavedMs = 0;
  }
}
