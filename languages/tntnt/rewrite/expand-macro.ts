// The refactoring that writes out a macro or a `+` in place.
import { applyEdits, type Edit } from '../../common/edits';
import { UserError } from '../../common/errors';
import type { PlacedStatement, ProgramIndex } from '../program-index';
import { printForm } from '../syntax/forms';
import type { Expression } from '../syntax/tree';
import { expandedFormOf } from './expansion';
import { readsAlike, sameArities } from './sharing';

/** Replaces a macro or a `+` on a valid proof line by all that it stands for. */
export function expandMacro(index: ProgramIndex, placed: PlacedStatement, use: Expression): Edit[] {
  const form = expandedFormOf(index, placed, use);
  const text = form && printForm(form, MAX_LENGTH, inDecimal);
  if (text === undefined || text.length > MAX_LENGTH) throw tooLong();
  const { file, start, end } = use;
  const spaceUnless = (neighbour: string): string => (/^$|[\s(),;[\]]/.test(neighbour) ? '' : ' ');
  const edits = [
    { span: use, text: spaceUnless(file.text.charAt(start - 1)) + text + spaceUnless(file.text.charAt(end)) },
  ];

  // A macro's numerals are those of the `$n` at its definition, and an operand that it drops may set an arity.
  const [before, after] = [index.parse, index.with(file, applyEdits(file.text, edits))];
  const site = before.program.lines.findIndex((line) => line === placed.top);
  if (!readsAlike(before.program, after.program, site) || !sameArities(before.program, after.program))
    throw new UserError('Written out here, the macro would change the meaning of the program.');
  return edits;
}

const MAX_LENGTH = 100_000;

function tooLong(): UserError {
  return new UserError('Written out, the macro would be over 100,000 characters long.');
}

function inDecimal(value: bigint): string {
  if (value >> BigInt(4 * MAX_LENGTH) > 0n) throw tooLong();
  return String(value);
}
