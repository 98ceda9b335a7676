// What a walk over a term has found at each part, so that it visits a shared part once. A term that shares its parts
// can be exponentially larger than the memory it takes.
import type { Term } from './term';

/** It ignores the first parts: most walks are so short that a map would cost more than they do. */
export class SharedParts<Result> {
  private ignored = 0;
  private results: Map<Term, Result> | undefined;

  get(part: Term): Result | undefined {
    return this.results?.get(part);
  }

  set(part: Term, result: Result): void {
    if (this.ignored < SHORT_WALK) this.ignored++;
    else (this.results ??= new Map()).set(part, result);
  }
}

const SHORT_WALK = 64;
