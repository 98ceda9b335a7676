/** How often each site runs, and how small and large the state gets: the stack's depth, or the number of theorems. */
export class ProfileCounters {
  readonly visits: Float64Array;
  lowest = MOST;
  highest = 0;

  constructor(siteCount: number) {
    this.visits = new Float64Array(siteCount);
  }

  note(site: number, sizeAfter: number): void {
    this.visits[site] = (this.visits[site] ?? 0) + 1;
    this.lowest = Math.min(this.lowest, sizeAfter);
    this.highest = Math.max(this.highest, sizeAfter);
  }

  /** The result gives the visits from now on. */
  startCount(): () => Float64Array {
    const before = this.visits.slice();
    return () => this.visits.map((count, site) => count - (before[site] ?? 0));
  }

  /** After the steps since the last call. */
  takeRange(): { low: number; high: number } {
    const range = { low: this.lowest, high: this.highest };
    [this.lowest, this.highest] = [MOST, 0];
    return range;
  }
}

const MOST = 2 ** 30;
