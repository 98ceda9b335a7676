import { applyEdits, type Edit, editsTo } from '../../common/edits';
import { UserError } from '../../common/errors';
import { firstIndexWhere, itemAt } from '../../common/search';
import { describePosition, emptySpan, SourceFile } from '../../common/source';
import { type NtfjProgram, spanOfCommand } from '../program';
import { type ConstantJump, spellConstant } from '../constants';
import { firstUncertainJump, type NtfjDocument, readNtfj } from '../document';
import { TRUE_BY_NAND } from '../idioms';

/** Puts `commands` in place of `count` commands from `first` on. Comments between those stay. */
export interface Change {
  readonly first: number;
  readonly count: number;
  readonly commands: string;
  /** Where in the text an insertion goes. By default, just after the command before `first`. */
  readonly offset?: number;
  /** `commands` end in a constant jump, which is to go to this command of the program as it is now. */
  readonly jumpsTo?: number;
}

export const MAX_OPERAND = 255;

/**
 * Makes the changes, which must be in order, and keeps each constant jump on the command that it goes to now.
 * Throws a `UserError` if that cannot be done.
 */
export function rewrite(document: NtfjDocument, changes: readonly Change[]): Edit[] {
  const { program, jumps } = document;
  requireWhole(document);
  const aims = jumps.map(({ site, target, operand }) => ({ site, target, operand, origin: site }));
  let draft = apply(document, { document, aims }, changes);
  if (!onlyLastParenthesesDiffer(document, draft.document)) requireConstantJumps(document);

  // A new operand can be longer than the old one, which moves the targets again.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const repairs = retarget(document, draft, round);
    if (repairs.length === 0) return editsTo(program.file, draft.document.program.file.text);
    draft = apply(document, draft, repairs);
  }
  throw refusal('the jumps keep moving each other');
}

/** The smallest operand that leads to `target` is used only if its own position is too far. */
export function operandFor({ jumpTable, ops }: NtfjProgram, target: number): number {
  if (!jumpTable) return target;
  const [earliest, own] = [jumpTable.indexOf(target), jumpTable.lastIndexOf(target)];
  if (earliest < 0) return jumpTable.length;
  return own <= MAX_OPERAND && target < ops.length ? own : earliest;
}

/** The parser reads no commands from a file that is over the limit, so a rewrite would lose them all. */
export function requireWhole({ parseDiagnostics: [first] }: NtfjDocument): void {
  if (first?.code === 'limit') throw new UserError(first.message);
}

export function refusal(reason: string): UserError {
  return new UserError(`Nothing was changed, because ${reason}.`);
}

/** The target that a jump must have when all is done. */
interface Aim {
  readonly site: number;
  readonly target: number;
  /** What it must pop for now; undefined for a jump that is new or has been given a new operand. */
  readonly operand: number | undefined;
  /** Its index in the user's text, for messages. */
  readonly origin: number;
}

interface Draft {
  readonly document: NtfjDocument;
  readonly aims: readonly Aim[];
}

const MAX_ROUNDS = 100;
/** With `~~|` for 1, an operand's length depends on its value. After this round, none gets shorter. */
const LAST_SHRINKING_ROUND = 8;

function apply(original: NtfjDocument, { document, aims }: Draft, changes: readonly Change[]): Draft {
  const { program } = document;
  const shifts = [0];
  for (const { commands, count } of changes)
    shifts.push(itemAt(shifts, shifts.length - 1) + commands.length - count);
  const moved = (site: number, origin: number): number => {
    const index = firstIndexWhere(changes.length, (each) => endOf(itemAt(changes, each)) > site);
    if ((changes[index]?.first ?? site) < site)
      throw refusal(`${theJump(original, origin)} goes into the middle of the commands to be replaced`);
    return site + itemAt(shifts, index);
  };

  const kept = aims.map((aim) => ({
    ...aim,
    site: moved(aim.site, aim.origin),
    target: moved(aim.target, aim.origin),
  }));
  const added = changes.flatMap(({ first, commands, jumpsTo }, index) => {
    if (jumpsTo === undefined) return [];
    const site = first + itemAt(shifts, index) + commands.length - 1;
    return { site, target: moved(jumpsTo, first), operand: undefined, origin: NEW };
  });
  const text = applyEdits(
    program.file.text,
    changes.flatMap((change) => editsOf(program, change)),
  );
  const next = readNtfj(new SourceFile(program.file.path, text), program.dialect);
  requireWhole(next);
  return { document: next, aims: [...kept, ...added].sort((a, b) => a.site - b.site) };
}

const NEW = -1;

function endOf({ first, count }: Change): number {
  return first + count;
}

function editsOf(program: NtfjProgram, { first, count, commands, offset }: Change): Edit[] {
  if (count === 0) {
    const at =
      offset ?? (first > 0 ? spanOfCommand(program, first - 1).end : spanOfCommand(program, 0).start);
    return [{ span: emptySpan(program.file, at), text: commands }];
  }
  return Array.from({ length: count }, (_, index) => ({
    span: spanOfCommand(program, first + index),
    text: commands.slice(index, index === count - 1 ? undefined : index + 1),
  }));
}

function retarget(original: NtfjDocument, { document, aims }: Draft, round: number): Change[] {
  const jumps = new Map(document.jumps.map((jump) => [jump.site, jump]));
  return aims.flatMap(({ site, target, operand, origin }) => {
    const jump = jumps.get(site);
    if (!jump || (round === 0 && jump.operand !== (operand ?? jump.operand)))
      throw refusal(`that would break up the constant of ${theJump(original, origin)}`);
    if (jump.target === target) return [];
    const needed = operandFor(document.program, target);
    if (needed > MAX_OPERAND)
      throw refusal(
        `${theJump(original, origin)} would need the target ${needed}, and a byte holds at most 255`,
      );
    return respell(document, jump, needed, round > LAST_SHRINKING_ROUND);
  });
}

/** Keeps the operand's style, so that replacing a `#` in it is not undone. */
function respell(
  document: NtfjDocument,
  { first, site }: ConstantJump,
  operand: number,
  keepLength: boolean,
): Change {
  const count = site - first;
  let commands = spellConstant(operand);
  if (document.commands.slice(first, site).includes(TRUE_BY_NAND))
    commands = commands.replaceAll('#', TRUE_BY_NAND);
  while (keepLength && commands.length < count) commands += '~$';
  return { first, count, commands };
}

/** A `)` at the very end does what the end does, wherever a jump lands. */
function onlyLastParenthesesDiffer(before: NtfjDocument, after: NtfjDocument): boolean {
  const [shorter, longer] =
    before.commands.length < after.commands.length ? [before, after] : [after, before];
  return (
    longer.commands.startsWith(shorter.commands) &&
    !/[^)]/.test(longer.commands.slice(shorter.commands.length))
  );
}

function requireConstantJumps(document: NtfjDocument): void {
  const computed = firstUncertainJump(document);
  if (computed !== undefined)
    throw refusal(
      `the target of ${theJump(document, computed)} is computed, and moving commands could change where it goes`,
    );
}

function theJump({ program }: NtfjDocument, site: number): string {
  return site === NEW ? 'the new jump' : `the jump at ${describePosition(spanOfCommand(program, site))}`;
}
