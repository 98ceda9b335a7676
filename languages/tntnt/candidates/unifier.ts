// Unifies a *shape* (a theorem, or a rule whose metavariable is a hole) with a line whose `$a` or `$c` is unknown. It
// only collects what must hold, and does not check that the findings agree: it may miss a clash, but never a fit.
//
// With the hole `#f`, the shape `Imp(P(A,5),#f(0))` and the line `Imp(P($a,$c),B)` give the source `A`, the pass 5,
// and `B` as the filling of `#f(0)`.
import { align } from '../terms/align';
import { lesser } from '../terms/count';
import {
  equal,
  isUnary,
  leaf,
  type Name,
  nameOf,
  occurrenceOf,
  peel,
  sameName,
  type Term,
  unary,
} from '../terms/term';
import { holdsCounter, isCounter, type OpenCounter } from './counter';

/** `$a`, while its theorem is unknown. */
export const EACH = unary(nameOf('#$a'), leaf(nameOf('Void')));

/** Whether the term holds an unknown: `EACH` or an open counter. */
export function isOpen(term: Term): boolean {
  return holdsCounter(term) || occurrenceOf(EACH.name, term) !== undefined;
}

export class Unifier {
  /** The parts of the shape that stand where `$a` does. */
  readonly sources: Term[] = [];
  /** The parts of the line that stand where the hole does, in reading order. */
  readonly fillings: { readonly argument: Term; readonly part: Term }[] = [];
  /** The only pass on which the two can fit, if the shape fixes one. */
  pass: number | undefined;
  /**
   * The first pass on which the counter is large enough, as with `S(S(S(#f(0))))` against `$c` on pass 1. That hole
   * is then missing from `fillings`.
   */
  notBefore: number | undefined;

  constructor(
    private readonly counter: OpenCounter | undefined,
    private readonly hole?: Name,
  ) {}

  /** False if they cannot fit. Each application of the hole in `shape` fits anything. */
  unify(shape: Term, line: Term): boolean {
    const pending = [line, shape];
    for (let own, other; (own = pending.pop()) && (other = pending.pop());) {
      if (other === EACH) this.sources.push(own);
      if (this.isHole(own)) this.fillings.push({ argument: own.left, part: other });
      else if (other === EACH) continue;
      else if (!isOpen(other) && !isOpen(own)) {
        if (!this.unifyClosed(own, other)) return false;
      } else if (this.counter && (isCounter(own) || isCounter(other))) {
        if (!this.unifyNumbers(own, other, this.counter, pending)) return false;
      } else if (!sameName(own.name, other.name) || !own.left || !other.left) return false;
      else if (own.right && other.right) pending.push(other.right, own.right, other.left, own.left);
      else if (isUnary(own) && isUnary(other)) {
        const shared = lesser(own.count, other.count);
        pending.push(peel(other, shared), peel(own, shared));
      } else return false;
    }
    return true;
  }

  private unifyClosed(own: Term, other: Term): boolean {
    if (!this.hole) return equal(own, other);
    return align(own, other, this.hole, (argument, part) => this.fillings.push({ argument, part }) > 0);
  }

  private unifyNumbers(shape: Term, line: Term, counter: OpenCounter, pending: Term[]): boolean {
    const [own, other] = [counter.readNumber(shape), counter.readNumber(line)];
    const excess = other.value - own.value;
    if (this.isHole(own.inside)) {
      if (excess < 0n) this.notBefore = Math.max(this.notBefore ?? 0, counter.passAfter(-excess));
      else this.fillings.push({ argument: own.inside.left, part: counter.around(excess, other.inside) });
      return true;
    }
    pending.push(other.inside, own.inside);
    if (own.grows === other.grows) return excess === 0n;
    const pass = counter.passAfter(own.grows ? excess : -excess);
    if (pass < counter.firstPass || pass > Number.MAX_SAFE_INTEGER) return false;
    return pass === (this.pass ??= pass);
  }

  private isHole(term: Term): term is Term & { left: Term } {
    return this.hole !== undefined && isUnary(term) && sameName(term.name, this.hole);
  }
}
