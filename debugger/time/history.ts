// A timeline's checkpoints. Past a limit they are thinned out evenly, so travel gets slower but never fails.
import { LIMITS } from '../../languages/common/limits';
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import type { Snapshot } from '../../languages/common/snapshot';

export interface Checkpoint {
  readonly step: number;
  readonly snapshot: Snapshot;
  /** How many of the timeline's edits the snapshot includes. */
  readonly editCount: number;
}

export interface HistoryLimits {
  readonly bytes: number;
  readonly count: number;
}

/**
 * The memory for the checkpoints of both timelines, and for the replayer's state when it runs ahead of the user.
 * The rest of the limit is left for dropped snapshots that await garbage collection.
 */
export const HISTORY_BYTES = 0.625 * LIMITS.historyBytes;
export const REPLICA_LIMITS: HistoryLimits = { bytes: HISTORY_BYTES / 8, count: 2048 };
export const HISTORY_LIMITS: HistoryLimits = { bytes: HISTORY_BYTES - REPLICA_LIMITS.bytes, count: 4096 };

/** Checkpoints in step order. The first is never dropped, so every step stays reachable by replay. */
export class History {
  bytes: number;
  private checkpoints: Checkpoint[];

  constructor(
    readonly first: Checkpoint,
    private readonly limits: HistoryLimits,
  ) {
    this.checkpoints = [first];
    this.bytes = first.snapshot.bytes;
  }

  get count(): number {
    return this.checkpoints.length;
  }

  /** The latest one at or before `step` that is `usable`. */
  before(step: number, usable: (checkpoint: Checkpoint) => boolean): Checkpoint {
    let index = this.indexAfter(step) - 1;
    while (index > 0 && !usable(itemAt(this.checkpoints, index))) index--;
    return itemAt(this.checkpoints, index);
  }

  after(step: number): Checkpoint | undefined {
    return this.checkpoints[this.indexAfter(step)];
  }

  add(checkpoint: Checkpoint): void {
    if (this.first.snapshot.bytes + checkpoint.snapshot.bytes > this.limits.bytes) return;
    this.checkpoints.splice(this.indexAfter(checkpoint.step), 0, checkpoint);
    this.bytes += checkpoint.snapshot.bytes;
    while (this.bytes > this.limits.bytes || this.count > this.limits.count) this.thin(checkpoint);
  }

  dropAfter(step: number): void {
    this.keepOnly((checkpoint) => checkpoint.step <= step);
  }

  /**
   * Drops about a sixteenth of the checkpoints: those whose loss leaves the smallest gaps, but never two neighbours.
   * The two before `newest` go last, because Step Back needs them.
   */
  private thin(newest: Checkpoint): void {
    const { checkpoints } = this;
    const newestIndex = checkpoints.lastIndexOf(newest);
    const gapWithout = (index: number): number => {
      if (index < newestIndex && index >= newestIndex - 2)
        return Number.MAX_SAFE_INTEGER - newestIndex + index;
      return (
        (checkpoints[index + 1] ?? itemAt(checkpoints, index)).step - itemAt(checkpoints, index - 1).step
      );
    };
    const candidates = [...checkpoints.keys()].filter((index) => index > 0 && index !== newestIndex);
    const dropped = new Set<number>();
    for (const index of candidates.sort((a, b) => gapWithout(a) - gapWithout(b))) {
      if (dropped.size > checkpoints.length / 16) break;
      if (!dropped.has(index - 1) && !dropped.has(index + 1)) dropped.add(index);
    }
    this.keepOnly((_, index) => !dropped.has(index));
  }

  private keepOnly(keeps: (checkpoint: Checkpoint, index: number) => boolean): void {
    this.checkpoints = this.checkpoints.filter(keeps);
    this.bytes = this.checkpoints.reduce((sum, { snapshot }) => sum + snapshot.bytes, 0);
  }

  private indexAfter(step: number): number {
    return firstIndexWhere(this.count, (index) => itemAt(this.checkpoints, index).step > step);
  }
}
