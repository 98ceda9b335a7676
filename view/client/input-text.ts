// A program's input as one line of text, and back. `1,0` can be text or integers, and `\n` two characters or one.
import type { LanguageId } from '../../languages/language';

export type Input = string | readonly number[];

export interface InputStyle {
  /** Whether the line has escapes, and may be a list of integers. Otherwise it is taken as it stands. */
  readonly isData: boolean;
  readonly hint: string;
}

export const INPUT_STYLES: Readonly<Record<LanguageId, InputStyle>> = {
  ntfj: { isData: true, hint: 'Text, with \\n for a line break, or integers such as 1,0' },
  tntnt: { isData: false, hint: 'One expression, such as Add(3,4)' },
};

const UNESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export function unescaped(typed: string): string {
  return typed.replace(/\\([nrt\\])/g, (_, letter: string) => UNESCAPED[letter] ?? letter);
}

/** Undefined unless it is signed 32-bit integers, between commas or spaces. */
export function integersIn(typed: string): number[] | undefined {
  const words = typed.trim().split(/\s*,\s*|\s+/);
  return words.every((word) => /^-?\d+$/.test(word) && Number(word) === (Number(word) | 0))
    ? words.map(Number)
    : undefined;
}

export function spellingOf(input: Input): string {
  if (typeof input !== 'string') return input.join(',');
  return input.replace(/[\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
}

/** No input, empty text and no integers are all the same. */
export function isSameInput(a: Input | undefined, b: Input | undefined): boolean {
  if ((a?.length ?? 0) !== (b?.length ?? 0)) return false;
  return a === b || !a?.length || JSON.stringify(a) === JSON.stringify(b);
}
