// One-way matching of a pattern against a term. The applications of one name in the pattern are its holes.
//
// With the hole `#f`, `P(#f(0),S(#f(1)))` matches `P(A,S(S(Z)))`: `#f(0)` covers `A`, and `#f(1)` covers `S(Z)`.
import { SharedParts } from './shared-parts';
import {
  equal,
  isUnary,
  leaf,
  type Name,
  internName,
  occurrenceOf,
  peel,
  sameName,
  type Term,
  unary,
} from './term';

/**
 * Matches `shape` against `term`. Each application of `hole` covers one part of the term, which `fits` may refuse.
 * Everything else must be equal; `lenient` passes over the places where it is not.
 */
export function align(
  shape: Term,
  term: Term,
  hole: Name,
  fits: (argument: Term, covered: Term) => boolean,
  lenient = false,
): boolean {
  const seen = new SharedParts<Term>();
  let pending: Pair | undefined;
  for (let expected = shape, found = term; ;) {
    const earlier = seen.get(expected);
    if (!earlier || !(lenient || equal(earlier, found))) {
      seen.set(expected, found);
      const isSameName = sameName(expected.name, found.name);
      if (!occurrenceOf(hole, expected)) {
        if (!lenient && !equal(expected, found)) return false;
      } else if (isUnary(expected) && sameName(expected.name, hole)) {
        if (!fits(expected.left, found)) return false;
      } else if (isSameName && expected.left && found.left && expected.right && found.right) {
        pending = { expected: expected.right, found: found.right, rest: pending };
        expected = expected.left;
        found = found.left;
        continue;
      } else if (isSameName && expected.left && isUnary(found) && found.count >= expected.count) {
        found = peel(found, expected.count);
        expected = expected.left;
        continue;
      } else if (!lenient) return false;
    }
    if (!pending) return true;
    ({ expected, found, rest: pending } = pending);
  }
}

/** The parts that are still to be compared. Most shapes are small, and an array would cost more than comparing them. */
interface Pair {
  readonly expected: Term;
  readonly found: Term;
  readonly rest: Pair | undefined;
}

const ANY = internName('#?');

/** What a pattern has in place of `?`: a metavariable that no program can write. */
export const WILDCARD = unary(ANY, leaf(internName('Void')));

/** A wildcard that stands for a number, where the pass is not known. */
export const ANY_NUMBER = unary(ANY, leaf(internName('$c')));

export function matchesPattern(pattern: Term, term: Term): boolean {
  return align(pattern, term, ANY, () => true);
}

export function hasWildcard(pattern: Term): boolean {
  return occurrenceOf(ANY, pattern) !== undefined;
}
