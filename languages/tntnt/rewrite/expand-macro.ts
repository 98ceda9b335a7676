import { applyEdits, type Edit } from '../../common/edits';
import { UserError } from '../../common/errors';
import type { TntntProgram } from '../program';
import type { Placed, ProgramIndex } from '../program-index';
import { printForm } from '../syntax/forms';
import type { Expression } from '../syntax/tree';
import { WILDCARD } from '../terms/align';
import { Template } from '../terms/template';
import { equal, type Term } from '../terms/term';
import { expansionOf } from './expansion';

/** Replaces a macro or a `+` on a valid proof line by all that it stands for. */
export function expandMacro(index: ProgramIndex, placed: Placed, use: Expression): Edit[] {
  const form = expansionOf(index, placed, use);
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
  const [old, fresh] = [sampleOf(before.program, site), sampleOf(after.program, site)];
  if (!old || !fresh || !equal(old, fresh) || !sameArities(before.program, after.program))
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

/** The line's term for one loop counter and one `$a`, which is enough to tell two meanings apart. */
function sampleOf({ lines, expander }: TntntProgram, site: number): Term | undefined {
  const line = lines[site];
  return line?.valid && line.expression
    ? new Template(expander.expand(line.expression)).termFor(1, WILDCARD)
    : undefined;
}

function sameArities({ vocabulary: before }: TntntProgram, { vocabulary: after }: TntntProgram): boolean {
  return [...after.arities].every(
    ([name, { arity }]) => arity === (before.arities.get(name)?.arity ?? arity),
  );
}
