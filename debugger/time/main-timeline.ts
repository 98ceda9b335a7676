// The timeline of the program that the user sees. Only this kind prints, has breakpoints and takes edits.
import type { Machine } from '../../languages/common/machine';
import type { ProbeSet } from '../probes/probe-set';
import type { CancellationToken } from './cancellation';
import { HISTORY_LIMITS } from './history';
import type { Task } from './task';
import { type LoggedEdit, type StateEdit, Timeline, type TimelineOptions } from './timeline';

export interface MainTimelineOptions extends TimelineOptions {
  /** Called at each use, because breakpoints can change during a run. */
  readonly probes: () => ProbeSet;
  readonly firstFuture: number;
  /** Gets the output of each step once, however often the step is replayed. */
  readonly print: (text: string) => void;
}

export class MainTimeline extends Timeline {
  edits: readonly LoggedEdit[] = [];
  furthest = 0;
  /** Rises with each edit. Within one future, a step number names one state. */
  future: number;
  protected readonly sliceMs = 8;

  constructor(
    machine: Machine,
    override readonly options: MainTimelineOptions,
  ) {
    super(machine, options, HISTORY_LIMITS);
    this.future = options.firstFuture;
  }

  get probes(): ProbeSet {
    return this.options.probes();
  }

  /** Applies the edit at the present step, and drops all later checkpoints and edits. */
  edit(edit: StateEdit): void {
    const step = this.machine.steps;
    this.history.dropAfter(step);
    this.edits = [...this.edits.slice(0, this.editsApplied), { step, edit }];
    this.furthest = step;
    this.future++;
    this.probes.startNewFuture();
    this.applyEdits();
  }

  /** Call before running on. A breakpoint that was set at a later step needs a replay to know its hit count here. */
  *recount(token: CancellationToken): Task {
    if (!this.probes.hasLostCount) return;
    const { steps } = this.machine;
    yield* this.seek(steps, token, { exactCounts: true });
    yield* this.seek(steps);
  }

  protected override onNewSteps(printed: string): void {
    this.furthest = this.machine.steps;
    if (printed) this.options.print(printed);
  }
}
