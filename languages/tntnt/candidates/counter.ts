// `$c`, the number of the present pass through the program, as an unknown that unification can solve for.
//
// On any pass from 5 on, `$c` is 4 plus an unknown *wait* of at least 1. It is written `WAIT(4)`, where `WAIT` stands
// for one or more successors. Unifying `S(WAIT(4))` with the numeral 9 gives a wait of 4, and so pass 8.
import type { Numerals } from '../syntax/tree';
import { type Count, countOf, sum } from '../terms/count';
import {
  equal,
  isUnary,
  leaf,
  type Name,
  internName,
  occurrenceOf,
  sameName,
  type Term,
  unary,
} from '../terms/term';

/** A term read as a number: `S(S(A))` has the value 2, and `A` inside. */
export interface NumberReading {
  readonly value: Count;
  /** The term holds the counter, so the unknown wait must be added to `value`. */
  readonly grows: boolean;
  readonly inside: Term;
}

/** `$c` on an unknown pass from `firstPass` on. */
export class OpenCounter {
  readonly term: Term;
  private readonly successor: Name | undefined;
  private readonly zero: Term;

  /** `firstPass` is at least 1. Without `numerals`, the counter is a name of digits. */
  constructor(
    readonly firstPass: number,
    numerals: Numerals | undefined,
  ) {
    this.successor = numerals && internName(numerals.successor);
    this.zero = numerals ? leaf(internName(numerals.zero)) : DIGITS;
    this.term = this.around(countOf(firstPass - 1), this.zero);
  }

  passAfter(wait: Count): number {
    return this.firstPass - 1 + Number(wait);
  }

  /** The inverse of `readNumber`, for a term that holds the counter. */
  around(value: Count, inside: Term): Term {
    return unary(WAIT, this.successor ? unary(this.successor, inside, value) : inside);
  }

  isNumber(term: Term): boolean {
    return equal(this.zero, this.readNumber(term).inside);
  }

  readNumber(term: Term): NumberReading {
    const { successor } = this;
    if (!successor) {
      if (isCounter(term)) return { value: countOf(this.firstPass - 1), grows: true, inside: DIGITS };
      // The counter never has more digits, and a name can have more than a BigInt holds.
      const isNumber = !term.left && /^\d{1,16}$/.test(term.name.text);
      return {
        value: isNumber ? countOf(BigInt(term.name.text)) : 0,
        grows: false,
        inside: isNumber ? DIGITS : term,
      };
    }
    let value: Count = 0;
    let grows = false;
    let inside = term;
    for (; isUnary(inside) && (isCounter(inside) || sameName(inside.name, successor)); inside = inside.left) {
      if (isCounter(inside)) grows = true;
      else value = sum(value, inside.count);
    }
    return { value, grows, inside };
  }
}

export function isCounter(term: Term): boolean {
  return term.name === WAIT;
}

export function holdsCounter(term: Term): boolean {
  return occurrenceOf(WAIT, term) !== undefined;
}

/** The unknown wait. It is named as a metavariable, which terms track, so `holdsCounter` need not walk the term. */
export const WAIT = internName('#$c');
const DIGITS = leaf(internName('$c'));
