// Time travel by checkpoint and replay. A machine is deterministic and runs only forwards, so the timeline saves a
// snapshot after every few milliseconds of work, and reaches any step by restoring the latest snapshot before it and
// running on. The user's edits of the state are a log, which a replay applies again as it passes their steps.
//
// For example, take checkpoints at steps 0, 400 and 900, and a `push 7` made at step 650. To go back from step 1,000
// to 700, it restores 400, runs to 650, pushes 7 and runs to 700. A new edit there drops the checkpoint at 900 and any
// later edit, and starts a new *future*: the run as one list of edits makes it.
//
//   timeline.ts       running, seeking and saving checkpoints, for both kinds of timeline
//   main-timeline.ts  the program that the user sees: it prints, has breakpoints and takes edits
//   replayer.ts       a second machine with a timeline of its own, on which questions are answered
//   history.ts        the checkpoints, thinned out to fit a memory limit
//   task.ts, cancellation.ts   long work in slices, and how it is stopped
import type { Machine } from '../../languages/common/machine';
import type { Hit } from '../probes/probe';
import type { ProbeSet } from '../probes/probe-set';
import { type CancellationToken, NEVER_CANCELLED } from './cancellation';
import { type Checkpoint, History, type HistoryLimits } from './history';
import type { Task } from './task';

/** A change that the user made to a paused program. It is made again whenever a replay passes its step. */
export interface StateEdit {
  /** `machine` is the one that was edited, or its replica. */
  apply(machine: Machine): void;
  /** Where the item at `index` stood before the edit; undefined if the edit made it. */
  readonly indexBefore?: (index: number) => number | undefined;
}

export interface LoggedEdit {
  readonly step: number;
  readonly edit: StateEdit;
}

export interface TimelineOptions {
  readonly maxSteps: number;
  readonly now: () => number;
  /** In place of the usual limits on checkpoints. */
  readonly limits?: HistoryLimits;
}

export interface AdvanceOptions {
  /** Picks the probes to run under. The default is all of the timeline's. */
  readonly choose?: (all: ProbeSet) => ProbeSet;
  /** Gets what is printed on the way, also if it was printed before. */
  readonly onOutput?: (text: string) => void;
}

/** The work between checkpoints, which is the most that a step back replays. */
const CHECKPOINT_MS = 3;
/** A large state is saved less often: the run between two saves takes this many times as long as one save. */
const RUN_PER_SAVE = 8;
/** Caps the time between saves, to keep Step Back quick. It is exceeded if saving would take over 1/3 of the time. */
const LONGEST_REPLAY_MS = 25;

export abstract class Timeline {
  readonly history: History;
  /** The edits of this future, in the order in which they were made. */
  abstract readonly edits: readonly LoggedEdit[];
  /** The steps up to this one have been run before, so their checkpoints hold and they print nothing new. */
  abstract readonly furthest: number;
  abstract readonly probes: ProbeSet;
  /** How long a task runs before it yields. */
  protected abstract readonly sliceMs: number;
  /** How many of `edits` the machine's state includes. */
  protected editsApplied = 0;
  /** The machine has run past edits or probes without them, so the next `seek` must restore a checkpoint. */
  protected needsRestore = false;
  private unsavedMs = 0;
  private saveEveryMs = CHECKPOINT_MS;
  private lastSaveMs = Infinity;
  private sliceEnd = 0;
  private readonly now: () => number;

  constructor(
    readonly machine: Machine,
    readonly options: TimelineOptions,
    usualLimits: HistoryLimits,
  ) {
    this.now = options.now;
    this.history = new History(
      { step: 0, snapshot: machine.save(), editCount: 0 },
      options.limits ?? usualLimits,
    );
  }

  get editedSteps(): number[] {
    return [...new Set(this.edits.map(({ step }) => step))];
  }

  canStep(): boolean {
    return !this.machine.end && this.machine.steps < this.options.maxSteps;
  }

  /** Goes to the start, and returns what `probes` find there. */
  rewind(probes: ProbeSet): readonly Hit[] {
    this.load(this.history.first);
    probes.reset();
    return this.arrive(probes);
  }

  /** Runs towards `target`, and returns early with the hits of the first step at which a probe stops. */
  *advance(
    target: number,
    token: CancellationToken,
    { choose = (all) => all, onOutput }: AdvanceOptions = {},
  ): Task<readonly Hit[]> {
    const { machine } = this;
    let probes: ProbeSet | undefined;
    let then = this.now();
    while (machine.steps < target && this.canStep() && !token.isCancelled) {
      const chosen = choose(this.probes);
      if (chosen !== probes) (probes = chosen).reset();
      const hits = this.runOnce(target, chosen, onOutput);
      const now = this.now();
      this.unsavedMs += now - then;
      then = this.unsavedMs >= this.saveEveryMs ? this.save() : now;
      if (now >= this.sliceEnd) {
        yield* this.endSlice();
        then = this.now();
      }
      if (hits.length > 0) return hits;
    }
    return [];
  }

  /**
   * Goes to `step` without stopping at breakpoints, or as near as the run and the token allow.
   * With `exactCounts`, hit counts are right afterwards, which can take a replay from the start.
   */
  *seek(step: number, token = NEVER_CANCELLED, { exactCounts = false } = {}): Task {
    const { machine } = this;
    const known = Math.min(step, this.furthest);
    const checkpoint = this.checkpointBefore(known, (each) => this.probes.knowsCountsAt(each, exactCounts));
    const isStale = this.needsRestore || (exactCounts && this.probes.hasLostCount);
    if (isStale || known < machine.steps || checkpoint.step > machine.steps) this.restore(checkpoint);
    yield* this.advance(known, token, { choose: (all) => all.counting });
    yield* this.advance(step, token, { choose: (all) => all.passing });
  }

  /**
   * Runs over past steps to `end` with no probes, and does not apply the edits at `end`.
   * There must be no edit between the present step and `end`.
   * It calls `beforeStep`, if given, before each step. A `seek` must follow.
   */
  *replay(end: number, token = NEVER_CANCELLED, beforeStep?: () => void): Task {
    const { machine } = this;
    this.needsRestore = true;
    while (machine.steps < end && !machine.end && !token.isCancelled) {
      const { steps } = machine;
      beforeStep?.();
      while (machine.steps === steps && this.canStep()) machine.run(beforeStep ? 1 : end - steps);
      machine.output.take();
      if ((!beforeStep || steps % 4096 === 0) && this.now() >= this.sliceEnd) yield* this.endSlice();
    }
  }

  editsAt(step: number): StateEdit[] {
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

  /** Called when the machine has run beyond `furthest`, with what those steps printed. */
  protected onNewSteps?(printed: string): void;

  protected checkpointBefore(step: number, usable: (checkpoint: Checkpoint) => boolean): Checkpoint {
    return this.history.before(step, usable);
  }

  /** Applies the edits that are due at the present step. False if there are none. */
  protected applyEdits(): boolean {
    const before = this.editsApplied;
    while (this.edits[this.editsApplied]?.step === this.machine.steps)
      this.edits[this.editsApplied++]?.edit.apply(this.machine);
    return this.editsApplied > before;
  }

  private *endSlice(): Task {
    yield;
    this.startSlice();
  }

  private runOnce(target: number, probes: ProbeSet, onOutput?: (text: string) => void): readonly Hit[] {
    const { machine, furthest } = this;
    const { steps } = machine;
    const checkpoint = steps < furthest ? this.history.after(steps) : undefined;
    const barrier = Math.min(
      target,
      this.options.maxSteps,
      steps < furthest ? furthest : Infinity,
      checkpoint?.step ?? Infinity,
      this.edits[this.editsApplied]?.step ?? Infinity,
    );
    probes.run(barrier - steps);
    if (machine.steps === steps) return [];

    const printed = machine.output.take();
    if (printed) onOutput?.(printed);
    if (machine.steps > furthest) this.onNewSteps?.(printed);
    const hits = this.arrive(probes);
    if (machine.steps === checkpoint?.step) {
      probes.noteCountsAt(checkpoint);
      this.unsavedMs = 0;
    }
    return hits;
  }

  /**
   * Lets the probes judge this step, then applies its edits and rechecks the hits: the order of the original run.
   * If any probe `seesEdits`, the edits are applied first.
   */
  private arrive(probes: ProbeSet): readonly Hit[] {
    if (probes.seesEdits) this.applyEdits();
    const hits = probes.arrive(this.canStep());
    if (!this.applyEdits()) return hits;
    const rechecked = hits.map((hit) => hit.probe.recheck(hit));
    probes.reset();
    return rechecked;
  }

  /** Saves a checkpoint, and returns the time when that is done. */
  private save(): number {
    const { machine } = this;
    const started = this.now();
    this.unsavedMs = 0;
    if (machine.end || this.history.before(machine.steps, () => true).step === machine.steps) return started;
    const checkpoint = { step: machine.steps, snapshot: machine.save(), editCount: this.editsApplied };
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
    this.editsApplied = checkpoint.editCount;
    this.needsRestore = false;
    this.unsavedMs = 0;
  }
}
