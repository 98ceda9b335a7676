// Substitution in terms. Unchanged parts are shared with the original, and a shared part is rebuilt once.
import { difference } from './count';
import { SharedParts } from './shared-parts';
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

/** Rebuilds `root`, depth first. `decide` gives the result for a part, or undefined to look inside it. */
export function mapTerm(root: Term, decide: (part: Term) => Term | undefined): Term {
  const done = new SharedParts<Term>();
  let parent: Frame | undefined;
  for (let term = root; ;) {
    let result = done.get(term) ?? decide(term);
    if (!result && term.left) {
      parent = { term, newLeft: undefined, parent };
      term = term.left;
      continue;
    }
    result ??= term;
    // Each term above is finished too, up to one whose right operand is still to do.
    for (; parent && (parent.newLeft || !parent.term.right); parent = parent.parent) {
      const { term: old, newLeft }: Frame = parent;
      result = newLeft ? withOperands(old, newLeft, result) : withOperands(old, result, undefined);
      done.set(old, result);
    }
    if (!parent?.term.right) return result;
    parent.newLeft = result;
    term = parent.term.right;
  }
}

/** A term whose operands are being rebuilt. */
interface Frame {
  readonly term: Term;
  newLeft: Term | undefined;
  readonly parent: Frame | undefined;
}

function withOperands(term: Term, left: Term, right: Term | undefined): Term {
  if (left === term.left && right === term.right) return term;
  return right ? binary(term.name, left, right) : unary(term.name, left, term.count);
}
