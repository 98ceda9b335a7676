// Measures what an expression would expand to, without expanding it. A macro is summed up as its own symbols and how
// often it copies each operand: `$m:Twice:And($1,$1);` has 1 symbol and 2 copies, so `Twice A` has 3 symbols.
import { parameterIndex } from './arities';
import type { Expression, MacroDefinition } from './tree';

export interface ExpandedSize {
  /** The symbols of the result, without those of `$1` and `$2`. Where `work` is infinite, there can be more. */
  readonly symbols: number;
  /** How many times the result holds `$1` and `$2`. */
  readonly copies: readonly [number, number];
  /** At most this many expressions are visited. Infinite where only expanding can tell. */
  readonly work: number;
}

/** `macros` holds the size of each macro that the expression uses. */
export function expandedSizeOf(
  root: Expression,
  macros: ReadonlyMap<MacroDefinition, ExpandedSize>,
): ExpandedSize {
  const copies: [number, number] = [0, 0];
  let symbols = 0;
  let work = 0;
  const pending = [root];
  /** For each pending expression, how many times the result holds it. */
  const weights = [1];
  for (let expression; (expression = pending.pop());) {
    const { kind, operands, macro } = expression;
    const weight = weights.pop() ?? 1;
    const body = macro && macros.get(macro);
    work += 1 + (body?.work ?? 0);
    if (kind === 'quote' || (kind === 'repeat' && macro)) {
      work = Infinity;
    } else if (kind === 'parameter') {
      copies[parameterIndex(expression.head) === 0 ? 0 : 1] += weight;
    } else {
      symbols += weight * (kind === 'repeat' ? operands.length - 1 : (body?.symbols ?? 1));
      for (let index = 0, operand; (operand = operands[index]); index++) {
        const times = body ? (body.copies[index] ?? 0) : 1;
        if (times === 0) continue;
        pending.push(operand);
        weights.push(Math.min(weight * times, HUGE));
      }
    }
  }
  return { symbols: Math.min(symbols, HUGE), copies, work };
}

/** Far over every limit. Stopping here keeps the products finite. */
const HUGE = 2 ** 29;
