/**
 * Brings something up to date, one refresh at a time. However many are asked for during a refresh, one more follows
 * it, so slow answers never pile up.
 */
export class Refresher {
  private running: Promise<void> | undefined;
  private isStale = false;

  constructor(private readonly refresh: () => Promise<void>) {}

  /** Resolves when nothing is left to refresh. */
  get idle(): Promise<void> {
    return this.running ?? Promise.resolve();
  }

  request(): void {
    this.isStale = true;
    this.running ??= this.catchUp();
  }

  private async catchUp(): Promise<void> {
    try {
      while (this.isStale) {
        // Requests made in one go need one refresh.
        await Promise.resolve();
        this.isStale = false;
        await this.refresh();
      }
    } finally {
      this.running = undefined;
    }
  }
}
