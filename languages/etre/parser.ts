// Finds the instructions of an Etre program, and checks that its parentheses match.
import { type Diagnostic, errorAt } from '../common/diagnostic';
import { LIMITS } from '../common/limits';
import type { SourceFile, Span } from '../common/source';

export interface EtreParse {
  /** Where each `-`, `(` and `)` stands in the text. */
  readonly offsets: readonly number[];
  /** A program with any of these has no meaning. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The translation of so many instructions is already over 40 MB. */
const MAX_INSTRUCTIONS = 1_000_000;

export function parseEtre(file: SourceFile): EtreParse {
  const spanAt = (start: number): Span => ({ file, start, end: start + 1 });
  const offsets: number[] = [];
  const open: number[] = [];
  const unopened: number[] = [];
  for (const { 0: instruction, index } of file.text.matchAll(/[-()]/g)) {
    if (offsets.push(index) > MAX_INSTRUCTIONS) {
      const message = 'From here on, the program is over the limit of 1,000,000 instructions.';
      return { offsets: [], diagnostics: [errorAt(spanAt(index), 'limit', message)] };
    }
    if (instruction === '(') open.push(index);
    else if (instruction === ')' && open.pop() === undefined) unopened.push(index);
  }
  const diagnostics = [...unopened, ...open].slice(0, LIMITS.diagnostics).map((start) => {
    const message =
      file.text[start] === '(' ? 'Unmatched `(`: no `)` closes it.' : 'Unmatched `)`: no `(` opens it.';
    return errorAt(spanAt(start), 'unmatched-paren', message);
  });
  return { offsets, diagnostics };
}
