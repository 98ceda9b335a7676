// How NTFJ stack values are written for a reader: as numbers, characters and bits.

import { isScalarValue } from '../common/output';
import { plural, visible } from '../common/wording';
import type { Stack } from './stack';

export function isStackValue(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

/** `'H'` for 72; undefined for a value that no one would read as a character. */
export function characterLiteral(value: number): string | undefined {
  if (!isScalarValue(value)) return undefined;
  const character = String.fromCodePoint(value);
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(character) && !'\n\r\t'.includes(character)) return undefined;
  return `'${"'\\".includes(character) ? `\\${character}` : visible(character)}'`;
}

/** Two's complement, in as many whole bytes as the value needs. */
export function bitsOf(value: number): string {
  const bits = (value >>> 0).toString(2);
  return bits.padStart(8 * Math.ceil(bits.length / 8), '0');
}

/** `72 'H'`, or the number alone. */
export function numberAndCharacter(value: number, number = String(value)): string {
  const character = characterLiteral(value);
  return character === undefined ? number : `${number} ${character}`;
}

/** "Stack of 3 values, top first: 72 1 0". */
export function summarizeStack(stack: Stack, most: number): string {
  if (stack.depth === 0) return 'Stack is empty';
  const values = stack.toArray(most).reverse().join(' ');
  return `Stack of ${plural(stack.depth, 'value')}, top first: ${values}${stack.depth > most ? ' …' : ''}`;
}
