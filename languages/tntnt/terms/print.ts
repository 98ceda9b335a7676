// Writes a term as the tools show it.
import { shorten } from '../../common/wording';
import type { Numerals } from '../syntax/tree';
import { isUnary, type Term } from './term';

/** Fully parenthesised, without spaces, with `numerals` in decimal. Cut to `maxLength` with `…`. */
export function printTerm(term: Term, numerals: Numerals | undefined, maxLength: number): string {
  // Appending to one string, or to one array, would leave the garbage collector millions of pieces to walk in a long text.
  let pieces: string[] = [];
  let [joined, length] = ['', 0];
  const write = (piece: string): void => {
    length += piece.length;
    if (pieces.push(piece) === 4096) [joined, pieces] = [joined + pieces.join(''), []];
  };
  const pending: (Term | string)[] = [term];
  const isZero = ({ name, left }: Term): boolean => !left && name.text === numerals?.zero;
  for (let next; length <= maxLength && (next = pending.pop());) {
    if (typeof next === 'string') {
      write(next);
    } else if (!isUnary(next)) {
      write(isZero(next) ? '0' : next.name.text);
      if (next.left && next.right) pending.push(')', next.right, ',', next.left, '(');
    } else if (next.name.text === numerals?.successor && isZero(next.left)) {
      write(decimal(next));
    } else {
      const opener = `${next.name.text}(`;
      const times = Math.min(Number(next.count), Math.floor(maxLength / opener.length) + 1);
      write(opener.repeat(times));
      pending.push(')'.repeat(times), next.left);
    }
  }
  return shorten(joined + pieces.join(''), maxLength);
}

const LONG = 10n ** 1000n;
const longDecimals = new WeakMap<Term, string>();

// A Gödel number can take long to convert, and a debugger prints it again at every stop.
function decimal(chain: Term): string {
  if (chain.count < LONG) return String(chain.count);
  const text = longDecimals.get(chain) ?? String(chain.count);
  longDecimals.set(chain, text);
  return text;
}
