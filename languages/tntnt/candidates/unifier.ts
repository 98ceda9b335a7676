// Unifies a *shape* (a theorem, or a rule whose metavariable is a hole) with a line whose `$a` or `$c` is unknown. It
// only collects what must hold, and does not check that the findings agree: it may miss a clash, but never a fit.
//
// With the hole `#f`, the shape `Imp(P(A,5),#f(0))` and the line `Imp(P($a,$c),B)` give the source `A`, the pass 5,
// and `B` as the filling of `#f(0)`.
import { align } from '../terms/align';
import { difference, lesser } from '../terms/count';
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
} from '../terms/term';
import { isCounter, type NumberReading, type OpenCounter, WAIT } from './counter';

/** `$a`, while its theorem is unknown. */
export const EACH = unary(internName('#$a'), leaf(internName('Void')));

/** Whether the term holds an unknown: `EACH` or an open counter. */
export function isOpen({ marks }: Term): boolean {
  if (marks) for (const { name } of marks) if (name === EACH.name || name === WAIT) return true;
  return false;
}

export class Unifier {
  /** The parts of the shape that stand where `$a` does. */
  sources: readonly Term[] = NONE;
  /** The parts of the line that stand where the hole does, in reading order. */
  fillings: readonly { readonly argument: Term; readonly part: Term }[] = NONE;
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
    let pending: Pair | undefined;
    for (let own = shape, other = line; ;) {
      if (other === EACH) this.sources = withItem(this.sources, own);
      if (this.isHole(own)) this.addFilling(own.left, other);
      else if (other === EACH) {
        // Anything fits.
      } else if (this.counter && (isCounter(own) || isCounter(other))) {
        const ownNumber = this.counter.readNumber(own);
        const otherNumber = this.counter.readNumber(other);
        if (!this.unifyNumbers(ownNumber, otherNumber, this.counter)) return false;
        own = ownNumber.inside;
        other = otherNumber.inside;
        if (!this.isHole(own)) continue;
      } else if (!sameName(own.name, other.name)) return false;
      else if (!isOpen(other) && !isOpen(own)) {
        if (!this.unifyClosed(own, other)) return false;
      } else if (own.left && other.left && own.right && other.right) {
        pending = { own: own.right, other: other.right, rest: pending };
        own = own.left;
        other = other.left;
        continue;
      } else if (isUnary(own) && isUnary(other)) {
        const shared = lesser(own.count, other.count);
        own = peel(own, shared);
        other = peel(other, shared);
        continue;
      } else return false;
      if (!pending) return true;
      ({ own, other, rest: pending } = pending);
    }
  }

  private addFilling(argument: Term, part: Term): true {
    this.fillings = withItem(this.fillings, { argument, part });
    return true;
  }

  private unifyClosed(own: Term, other: Term): boolean {
    if (!this.hole || !occurrenceOf(this.hole, own)) return equal(own, other);
    return align(own, other, this.hole, (argument, part) => this.addFilling(argument, part));
  }

  /** Unless it is the hole, what is inside the two numbers is left to the caller. */
  private unifyNumbers(own: NumberReading, other: NumberReading, counter: OpenCounter): boolean {
    if (this.isHole(own.inside)) {
      if (other.value >= own.value)
        return this.addFilling(
          own.inside.left,
          counter.around(difference(other.value, own.value), other.inside),
        );
      this.notBefore = Math.max(this.notBefore ?? 0, counter.passAfter(difference(own.value, other.value)));
      return true;
    }
    if (own.grows === other.grows) return own.value === other.value;
    const growing = own.grows ? own.value : other.value;
    const fixed = own.grows ? other.value : own.value;
    if (fixed <= growing) return false;
    const pass = counter.passAfter(difference(fixed, growing));
    return pass <= Number.MAX_SAFE_INTEGER && pass === (this.pass ??= pass);
  }

  private isHole(term: Term): term is Term & { left: Term } {
    return this.hole !== undefined && isUnary(term) && sameName(term.name, this.hole);
  }
}

/** The parts that are still to be unified: `own` of the shape, and `other` of the line. */
interface Pair {
  readonly own: Term;
  readonly other: Term;
  readonly rest: Pair | undefined;
}

const NONE: readonly never[] = [];

/** Most lists stay at one item, and `push` would make room for seventeen. */
function withItem<Item>(items: readonly Item[], item: Item): readonly Item[] {
  if (items.length === 0) return [item];
  (items as Item[]).push(item);
  return items;
}
