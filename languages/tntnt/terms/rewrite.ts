// Substitution in terms. Unchanged parts are shared with the original, and a shared part is rebuilt once.
import { type Recursion, unwind } from '../../common/recursion';
import { difference } from './count';
import { binary, equal, isUnary, type Name, occurrenceOf, sameName, type Term, unary } from './term';

/** `term` with each occurrence of `from` replaced by `to`. */
export function replace(term: Term, from: Term, to: Term): Term {
  if (equal(from, to)) return term;
  return mapTerm(term, (part) => {
    if (part.size < from.size) return part;
    if (equal(from, part)) return to;
    const endsChain =
      isUnary(part) && isUnary(from) && sameName(part.name, from.name) && part.count > from.count;
    return endsChain && equal(from.left, part.left)
      ? unary(part.name, to, difference(part.count, from.count))
      : undefined;
  });
}

/** `term` with each application of `metavariable` replaced by what `fill` makes of its argument. */
export function fillHoles(term: Term, metavariable: Name, fill: (argument: Term) => Term): Term {
  return mapTerm(term, (part) => {
    if (!occurrenceOf(metavariable, part)) return part;
    return isUnary(part) && sameName(part.name, metavariable) ? fill(part.left) : undefined;
  });
}

/** Rebuilds `root`. `decide` gives the result for a part, or undefined to look inside it. */
export function mapTerm(root: Term, decide: (part: Term) => Term | undefined): Term {
  const done = new Map<Term, Term>();
  function* rebuild(term: Term): Recursion<Term> {
    const { name, left, right, count } = term;
    const decided = done.get(term) ?? decide(term);
    if (decided || !left) return decided ?? term;
    const newLeft = yield rebuild(left);
    const newRight = right && (yield rebuild(right));
    const unchanged = newLeft === left && newRight === right;
    const result = unchanged
      ? term
      : newRight
        ? binary(name, newLeft, newRight)
        : unary(name, newLeft, count);
    done.set(term, result);
    return result;
  }
  return decide(root) ?? unwind(rebuild(root));
}
