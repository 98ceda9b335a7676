// Counts how often each site runs, and how small and large the state gets: the depth of the stack, or the number of
// theorems.

export class ProfileCounters {
  readonly visits: Float64Array;
  lowest = ABOVE_ANY_SIZE;
  highest = 0;

  constructor(siteCount: number) {
    this.visits = new Float64Array(siteCount);
  }

  note(site: number, sizeAfter: number): void {
    this.visits[site] = (this.visits[site] ?? 0) + 1;
    this.lowest = Math.min(this.lowest, sizeAfter);
    this.highest = Math.max(this.highest, sizeAfter);
  }

  /** Returns a function that gives the visits made since this call. */
  startCount(): () => Float64Array {
    const before = this.visits.slice();
    return () => {
      // A loop, since `map` is several times slower and a program can have millions of sites.
      const since = this.visits.slice();
      for (let site = 0; site < since.length; site++) since[site] = (since[site] ?? 0) - (before[site] ?? 0);
      return since;
    };
  }

  /** The least and greatest size after any step since the last call. */
  takeRange(): { low: number; high: number } {
    const range = { low: this.lowest, high: this.highest };
    [this.lowest, this.highest] = [ABOVE_ANY_SIZE, 0];
    return range;
  }
}

const ABOVE_ANY_SIZE = 2 ** 30;
