/** How often each command runs, and how shallow and deep the stack gets. */
export class Meter {
  readonly visits: Float64Array;
  lowest = MOST;
  highest = 0;

  constructor(siteCount: number) {
    this.visits = new Float64Array(siteCount);
  }

  note(site: number, depthAfter: number): void {
    this.visits[site] = (this.visits[site] ?? 0) + 1;
    this.lowest = Math.min(this.lowest, depthAfter);
    this.highest = Math.max(this.highest, depthAfter);
  }

  /** Of the steps since the last call. */
  takeDepths(): { low: number; high: number } {
    const depths = { low: this.lowest, high: this.highest };
    [this.lowest, this.highest] = [MOST, 0];
    return depths;
  }
}

const MOST = 2 ** 30;
