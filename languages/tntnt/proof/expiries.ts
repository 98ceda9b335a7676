// Remembers the latest theorems to expire, so that an explanation can say "its premise expired at step 12".
import { onHeap, type Snapshot } from '../../common/snapshot';
import type { Term } from '../terms/term';
import type { Future, MachineTime } from './future';
import type { Theorem } from './theorem';

export interface Expiry {
  readonly term: Term;
  readonly step: number;
  readonly future: Future;
}

const REMEMBERED = 4096;
/** Thousands of snapshots cannot each keep thousands of terms alive. */
const SAVED = 16;
const BYTES_PER_EXPIRY = 256;

export class Expiries {
  private expiries: Expiry[] = [];

  record(theorems: readonly Theorem[], { steps: step, future }: MachineTime): void {
    for (const { term } of theorems.slice(-REMEMBERED)) this.expiries.push({ term, step, future });
    if (this.expiries.length > 2 * REMEMBERED) this.expiries = this.expiries.slice(-REMEMBERED);
  }

  newestFirst(): Expiry[] {
    return this.expiries.toReversed();
  }

  save(): Snapshot {
    const saved = this.expiries.slice(-SAVED);
    return {
      bytes: onHeap(BYTES_PER_EXPIRY * saved.length),
      restore: () => {
        // A snapshot keeps only a few entries. After a short way back, the list still holds those and older ones, so
        // keep them.
        const last = saved.at(-1);
        const end =
          this.expiries.findLastIndex(({ step, future }) => step === last?.step && future === last.future) +
          1;
        this.expiries = end >= saved.length ? this.expiries.slice(0, end) : [...saved];
      },
    };
  }
}
