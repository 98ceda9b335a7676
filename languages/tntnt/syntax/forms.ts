// A `Form` is the stage between the syntax tree and a term: macros are expanded, but `$c` and `$a` have no value yet.
import type { Numerals } from './tree';

/** An expression with its named macros, `+` and `[...]` expanded. Numerals, `$c` and `$a` are still as written. */
export interface Form {
  readonly kind: 'name' | 'numeral' | 'counter' | 'each' | 'wildcard';
  /** What it prints as; for a Gödel number, its value. */
  readonly head: string | bigint;
  readonly operands: readonly Form[];
  readonly numerals: Numerals | undefined;
  /** Forms share their parts, so this can be far more than the memory it takes. */
  readonly symbols: number;
  readonly usesCounter: boolean;
  readonly usesEach: boolean;
}

export function makeForm(
  kind: Form['kind'],
  head: Form['head'],
  operands: readonly Form[],
  numerals?: Numerals,
): Form {
  let symbols = 1;
  let usesCounter = kind === 'counter';
  let usesEach = kind === 'each';
  for (const operand of operands) {
    symbols += operand.symbols;
    usesCounter ||= operand.usesCounter;
    usesEach ||= operand.usesEach;
  }
  return { kind, head, operands, numerals, symbols, usesCounter, usesEach };
}

/** Fully parenthesised, without spaces. Stops soon after `maxLength`, so the caller can see that it was too long. */
export function printForm(
  form: Form,
  maxLength: number,
  printNumber: (value: bigint) => string = String,
): string {
  let text = '';
  const pending: (Form | string)[] = [form];
  for (let next; text.length <= maxLength && (next = pending.pop());) {
    if (typeof next === 'string') {
      text += next;
      continue;
    }
    text += typeof next.head === 'string' ? next.head : printNumber(next.head);
    const [left, right] = next.operands;
    if (left) pending.push(')', ...(right ? [right, ','] : []), left, '(');
  }
  return text;
}
