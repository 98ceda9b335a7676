// The hit counts at which a breakpoint acts. `new HitTest(5, Infinity, 3)` passes hits 5, 8, 11 and so on.

export class HitTest {
  constructor(
    private readonly first: number,
    private readonly last = Infinity,
    private readonly every = 1,
  ) {}

  /** How many of the counts from 1 through `count` pass. */
  passingThrough(count: number): number {
    return Math.max(0, Math.floor((Math.min(count, this.last) - this.first) / this.every) + 1);
  }

  /** How many counts after `count` fail before one passes. */
  failingAfter(count: number): number {
    const next = this.first + this.every * this.passingThrough(count);
    return next > this.last ? Infinity : next - count - 1;
  }
}

export const EVERY_HIT = new HitTest(1);
