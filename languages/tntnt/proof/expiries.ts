import type { Term } from '../terms/term';
import type { Theorem } from './theorem';

export interface Expiry {
  readonly term: Term;
  readonly step: number;
}

const REMEMBERED = 4096;

/** The latest theorems to expire, for explanations. A replay finds the same ones, so snapshots leave them out. */
export class Expiries {
  private expiries: Expiry[] = [];

  record(theorems: readonly Theorem[], step: number): void {
    if (step <= (this.expiries.at(-1)?.step ?? 0)) return;
    for (const { term } of theorems.slice(-REMEMBERED)) this.expiries.push({ term, step });
    if (this.expiries.length > 2 * REMEMBERED) this.expiries = this.expiries.slice(-REMEMBERED);
  }

  /** Newest first. */
  upTo(step: number): Expiry[] {
    return this.expiries.filter((expiry) => expiry.step <= step).reverse();
  }

  /** For when an edit starts a new future. */
  forgetAfter(step: number): void {
    this.expiries = this.upTo(step).reverse();
  }
}
