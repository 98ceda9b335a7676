// Compares two terms, to say where they first differ and which of several comes nearest to a goal.
import { equal, sameName, type Term } from '../terms/term';

export interface Difference {
  /** The first parts that differ. */
  readonly expected: Term;
  readonly found: Term;
  /** From 0 to 1: how much of the two agrees. */
  readonly likeness: number;
}

const MAX_PARTS = 200;

/** Undefined when the terms are equal. */
export function firstDifference(expected: Term, found: Term): Difference | undefined {
  let first: [Term, Term] | undefined;
  let agreeing = 0;
  let differing = 0;
  const pending: [Term, Term][] = [[expected, found]];
  for (let pair; (pair = pending.pop());) {
    const [a, b] = pair;
    const inside = agreeing + differing < MAX_PARTS ? operandPairs(a, b) : undefined;
    if (equal(a, b)) {
      agreeing += Math.min(a.size, 3);
    } else if (inside) {
      agreeing++;
      pending.push(...inside.reverse());
    } else {
      differing++;
      first ??= pair;
    }
  }
  return first && { expected: first[0], found: first[1], likeness: agreeing / (agreeing + 2 * differing) };
}

/** Two numerals are better compared whole than by what is left of the larger one. */
function operandPairs(a: Term, b: Term): [Term, Term][] | undefined {
  if (!sameName(a.name, b.name) || !a.left || !b.left) return undefined;
  if (a.right && b.right) {
    return [
      [a.left, b.left],
      [a.right, b.right],
    ];
  }
  return a.count === b.count ? [[a.left, b.left]] : undefined;
}
