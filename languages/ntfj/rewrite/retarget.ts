import { utf8Length } from '../../common/decode';
import { applyEdits, type Edit } from '../../common/edits';
import { UserError } from '../../common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../../common/limits';
import { firstIndexWhere, itemAt } from '../../common/search';
import { describePosition, emptySpan, SourceFile } from '../../common/source';
import { jumpAt, writtenJumpAt } from '../constants';
import { type NtfjDocument, readNtfj } from '../document';
import { TRUE_BY_NAND } from '../idioms';
import { isUsable, labelOf } from '../labels';
import { type NtfjProgram, spanOfCommand } from '../program';
import { type Operand, settle } from './operands';

/** Where a jump must go when a rewrite is done. */
export interface Aim {
  /** The index of the `^`. */
  readonly site: number;
  /** A command, or the name of a label. */
  readonly target: number | string;
  /** What it pops now; undefined if its operand is yet to be written. */
  readonly operand: number | undefined;
  /** Its index in the user's text, for messages; undefined for a new jump. */
  readonly origin: number | undefined;
}

/** What a rewrite of `original` owes to its jumps. */
export interface Plan {
  readonly original: NtfjDocument;
  /** In order. */
  readonly aims: readonly Aim[];
  /** A jump that can go anywhere, so that no command may move. */
  readonly computedJump: number | undefined;
}

/** Every constant jump is to go where it goes now, whatever its label says. */
export function planToKeep(original: NtfjDocument): Plan {
  requireWhole(original);
  const aims = original.jumps.map(({ site, target, operand }) => ({ site, target, operand, origin: site }));
  return { original, aims, computedJump: original.computedJumps[0] };
}

/** A jump with a label is to go there. One that has neither an operand nor a usable label is left for later. */
export function planToLink(original: NtfjDocument): Plan {
  const { program, labels, computedJumps } = original;
  const uses = labels.uses.filter(({ name }) => isUsable(labels, name));
  const kept = planToKeep(original).aims.filter(({ site }) => !labelOf(uses, site));
  const linked = uses.map(({ site, name }) => {
    return { site, target: name, operand: writtenJumpAt(program, original, site)?.operand, origin: site };
  });
  return {
    original,
    aims: [...kept, ...linked].sort((a, b) => a.site - b.site),
    computedJump: computedJumps.find((site) => !labelOf(labels.uses, site)),
  };
}

/** `moved` gives the new index of each command that `aim` speaks of. */
export function withMovedAims(plan: Plan, moved: (site: number, aim: Aim) => number): Plan {
  const aims = plan.aims.map((aim) => {
    const target = typeof aim.target === 'string' ? aim.target : moved(aim.target, aim);
    return { ...aim, site: moved(aim.site, aim), target };
  });
  return { ...plan, aims };
}

export interface Retargeting {
  /** Whether the draft has moved what a jump counts. */
  readonly hasMoved: boolean;
  /** New operands are as short as they can be. One that has a label always is. */
  readonly isShort?: boolean;
  /** New operands hold no `#`. One that is spelled with `~~|` always stays so. */
  readonly avoidsTrue?: boolean;
}

/** The edits of `draft` that make each jump meet its aim. Throws a `UserError` if they could break a jump. */
export function retarget(plan: Plan, draft: NtfjDocument, how: Retargeting): Edit[] {
  const { program } = draft;
  if (how.hasMoved) requireNoComputedJump(plan);
  const jumps = plan.aims.map((aim) => locate(plan, draft, aim));
  const spellings = settle(jumps.map((jump) => operandOf(draft, jumps, jump, how)));
  const growths = jumps.map(
    ({ first, site }, index) => (spellings[index]?.length ?? site - first) - site + first,
  );

  const moves = how.hasMoved || growths.some((growth) => growth !== 0);
  if (moves) requireNoComputedJump(plan);
  const isTarget = new Uint8Array(program.ops.length + 1);
  for (const { target } of jumps) isTarget[target] = 1;
  const entered = jumps.find(({ first, site }, index) => {
    return (moves || spellings[index] !== undefined) && isTarget.subarray(first + 1, site + 1).includes(1);
  });
  if (entered) throw computed(plan, entered.aim.origin, ', as a jump enters its operand halfway');
  if (growths.reduce((sum, growth) => sum + growth, utf8Length(program.file.text)) > LIMITS.programBytes)
    throw new UserError(LIMIT_MESSAGES.rewrittenBytes);

  return jumps.flatMap(({ first, site }, index) => {
    const commands = spellings[index];
    if (commands === undefined) return [];
    if (first < site) return replaceCommands(program, first, site - first, commands);
    return { span: emptySpan(program.file, itemAt(program.offsets, site)), text: commands };
  });
}

/** `text`, with each jump meeting its aim. */
export function retargetText(plan: Plan, text: string, how: Retargeting): string {
  return applyEdits(text, retarget(plan, readDraft(plan, text), how));
}

export function readDraft({ original: { program } }: Plan, text: string): NtfjDocument {
  if (utf8Length(text) > LIMITS.programBytes) throw new UserError(LIMIT_MESSAGES.rewrittenBytes);
  return readNtfj(new SourceFile(program.file.path, text), program.dialect);
}

/** Comments between the commands stay. */
export function replaceCommands(
  program: NtfjProgram,
  first: number,
  count: number,
  commands: string,
): Edit[] {
  if (areAdjacent(program, first, first + count - 1)) {
    const span = spanOfCommand(program, first);
    return [{ span: { ...span, end: span.start + count }, text: commands }];
  }
  return Array.from({ length: count }, (_, index) => ({
    span: spanOfCommand(program, first + index),
    text: commands.slice(index, index === count - 1 ? undefined : index + 1),
  }));
}

/** The parser reads no commands from a file that is over the limit, so a rewrite would lose them all. */
export function requireWhole({ parseDiagnostics: [first] }: NtfjDocument): void {
  if (first?.code === 'limit') throw new UserError(first.message);
}

export function refusal(reason: string): UserError {
  return new UserError(`Nothing was changed, because ${reason}.`);
}

export function theJump({ program }: NtfjDocument, site: number | undefined): string {
  return site === undefined
    ? 'the new jump'
    : `the jump at ${describePosition(spanOfCommand(program, site))}`;
}

/** A jump of the draft. Its operand is the commands from `first` up to `site`. */
interface Located {
  readonly aim: Aim;
  readonly first: number;
  readonly site: number;
  readonly target: number;
}

function locate({ original }: Plan, draft: NtfjDocument, aim: Aim): Located {
  const { site, operand, origin } = aim;
  const jump = operand === undefined ? undefined : jumpAt(draft, site);
  if (jump?.operand !== operand)
    throw refusal(`that would break up the constant of ${theJump(original, origin)}`);
  const target = typeof aim.target === 'string' ? draft.labels.byName.get(aim.target)?.site : aim.target;
  if (target === undefined) throw refusal(`that would break up the label of ${theJump(original, origin)}`);
  return { aim, first: jump?.first ?? site, site, target };
}

function operandOf(
  { program, commands }: NtfjDocument,
  all: readonly Located[],
  { aim, first, site, target }: Located,
  { isShort = false, avoidsTrue = false }: Retargeting,
): Operand {
  return {
    length: site - first,
    value: aim.operand,
    least: leastOperand(program, target),
    greatest: target < program.ops.length ? leastOperand(program, target + 1) - 1 : Infinity,
    operandsBefore: firstIndexWhere(all.length, (index) => itemAt(all, index).site >= target),
    isShort: isShort || typeof aim.target === 'string',
    avoidsTrue: avoidsTrue || commands.slice(first, site).includes(TRUE_BY_NAND),
    // With fewer commands between them, a CR and an LF could meet, and count as one.
    mayShrink: !program.jumpTable || areAdjacent(program, first, site),
  };
}

function leastOperand({ jumpTable }: NtfjProgram, target: number): number {
  return jumpTable ? firstIndexWhere(jumpTable.length, (unit) => itemAt(jumpTable, unit) >= target) : target;
}

function areAdjacent({ offsets }: NtfjProgram, first: number, last: number): boolean {
  return itemAt(offsets, last) - itemAt(offsets, first) === last - first;
}

function requireNoComputedJump(plan: Plan): void {
  const { original, computedJump } = plan;
  if (computedJump === undefined) return;
  throw labelOf(original.labels.uses, computedJump)
    ? refusal(`${theJump(original, computedJump)} has no operand yet. Link the program first`)
    : computed(plan, computedJump);
}

function computed({ original }: Plan, site: number | undefined, cause = ''): UserError {
  const moving =
    original.program.dialect === 'original'
      ? 'in the `original` dialect, moving any character'
      : 'moving commands';
  return refusal(
    `the target of ${theJump(original, site)} is computed${cause}, and ${moving} could change where it goes`,
  );
}
