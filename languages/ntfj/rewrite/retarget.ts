// Keeps NTFJ's jumps right while a program is rewritten. It is a linker's relocation, done on source text.
//
// A jump pops the index of its target, so moving a command breaks the jumps past it. Every rewrite has three stages:
// 1. Plan. Note where each jump must go in the end: to the command that it goes to now, or to its label.
// 2. Draft. Change the text with no care for jumps, and move the plan's indexes along with the commands.
// 3. Retarget. Parse the draft, find each operand in it, and respell those that miss their goal.
//
// For example, `*#^` jumps to command 1, the `#`. Inserting `$` at the start gives the draft `$*#^`, and the goal 2. The
// operand `#` pushes 1, so it is respelled as 2: `$*~~~~~~#~@^`. A jump whose operand is computed at run time cannot be
// respelled, so a rewrite that would move anything in such a program is refused.
//
// operands.ts chooses the new operands. The drafts come from format.ts, minify.ts, link.ts, rename.ts and change.ts, on
// which insert.ts builds. every-dialect.ts checks a result against each dialect, and assembler.ts writes new programs.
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
import { type Operand, relaxOperands } from './operands';

/** Where a jump must go when a rewrite is done. */
export interface JumpGoal {
  /** The index of the `^`. */
  readonly site: number;
  /** A command, or the name of a label. */
  readonly target: number | string;
  /** The value that the jump pops now; undefined if its operand is yet to be written. */
  readonly operand: number | undefined;
  /** The jump's site in the program before the rewrite, for messages; undefined for a new jump. */
  readonly origin: number | undefined;
}

/** Where each jump of `original` must go after a rewrite. */
export interface JumpPlan {
  readonly original: NtfjDocument;
  /** In the order of the program. */
  readonly goals: readonly JumpGoal[];
  /** The site of a jump whose target is computed. If there is one, no command may move. */
  readonly computedJump: number | undefined;
}

/** Every constant jump is to go where it goes now, whatever its label says. */
export function planToKeep(original: NtfjDocument): JumpPlan {
  requireWhole(original);
  const goals = original.jumps.map(({ site, target, operand }) => ({ site, target, operand, origin: site }));
  return { original, goals, computedJump: original.computedJumps[0] };
}

/** A jump with a label is to go there. One that has neither an operand nor a usable label is left for later. */
export function planToLink(original: NtfjDocument): JumpPlan {
  const { program, labels, computedJumps } = original;
  const uses = labels.uses.filter(({ name }) => isUsable(labels, name));
  const kept = planToKeep(original).goals.filter(({ site }) => !labelOf(uses, site));
  const linked = uses.map(({ site, name }) => {
    return { site, target: name, operand: writtenJumpAt(program, original, site)?.operand, origin: site };
  });
  return {
    original,
    goals: [...kept, ...linked].sort((a, b) => a.site - b.site),
    computedJump: computedJumps.find((site) => !labelOf(labels.uses, site)),
  };
}

/** `moved` gives the new index of each command that `goal` speaks of. */
export function withMovedGoals(plan: JumpPlan, moved: (site: number, goal: JumpGoal) => number): JumpPlan {
  const goals = plan.goals.map((goal) => {
    const target = typeof goal.target === 'string' ? goal.target : moved(goal.target, goal);
    return { ...goal, site: moved(goal.site, goal), target };
  });
  return { ...plan, goals };
}

export interface RetargetOptions {
  /** Whether the draft has moved a command, or in the `original` dialect a character. */
  readonly hasMoved: boolean;
  /** Spell a new operand of 0 or 1 as one command, not as a byte. A jump with a label always gets that. */
  readonly isShort?: boolean;
  /** Spell the 1 bits of new operands as `~~|`, not `#`. An operand that has `~~|` now always gets that. */
  readonly avoidsTrue?: boolean;
}

/** The edits of `draft` that make each jump meet its goal. Throws a `UserError` if they could break a jump. */
export function retarget(plan: JumpPlan, draft: NtfjDocument, how: RetargetOptions): Edit[] {
  const { program } = draft;
  if (how.hasMoved) requireNoComputedJump(plan);
  const jumps = plan.goals.map((goal) => locate(plan, draft, goal));
  const spellings = relaxOperands(jumps.map((jump) => operandOf(draft, jumps, jump, how)));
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
  if (entered) throw computed(plan, entered.goal.origin, ', as a jump enters its operand halfway');
  if (growths.reduce((sum, growth) => sum + growth, utf8Length(program.file.text)) > LIMITS.programBytes)
    throw new UserError(LIMIT_MESSAGES.rewrittenBytes);

  return jumps.flatMap(({ first, site }, index) => {
    const commands = spellings[index];
    if (commands === undefined) return [];
    if (first < site) return replaceCommands(program, first, site - first, commands);
    return { span: emptySpan(program.file, itemAt(program.offsets, site)), text: commands };
  });
}

/** `text`, with each jump meeting its goal. */
export function retargetText(plan: JumpPlan, text: string, how: RetargetOptions): string {
  return applyEdits(text, retarget(plan, readDraft(plan, text), how));
}

export function readDraft({ original: { program } }: JumpPlan, text: string): NtfjDocument {
  if (utf8Length(text) > LIMITS.programBytes) throw new UserError(LIMIT_MESSAGES.rewrittenBytes);
  return readNtfj(new SourceFile(program.file.path, text), program.dialect);
}

/** Puts `commands` in place of `count` commands from `first` on. Comments between those stay. */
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

export function nameJump({ program }: NtfjDocument, site: number | undefined): string {
  return site === undefined
    ? 'the new jump'
    : `the jump at ${describePosition(spanOfCommand(program, site))}`;
}

/** A jump of the draft. Its operand is the commands from `first` up to `site`. */
interface DraftJump {
  readonly goal: JumpGoal;
  readonly first: number;
  readonly site: number;
  readonly target: number;
}

function locate({ original }: JumpPlan, draft: NtfjDocument, goal: JumpGoal): DraftJump {
  const { site, operand, origin } = goal;
  const jump = operand === undefined ? undefined : jumpAt(draft, site);
  if (jump?.operand !== operand)
    throw refusal(`that would break up the constant of ${nameJump(original, origin)}`);
  const target = typeof goal.target === 'string' ? draft.labels.byName.get(goal.target)?.site : goal.target;
  if (target === undefined) throw refusal(`that would break up the label of ${nameJump(original, origin)}`);
  return { goal, first: jump?.first ?? site, site, target };
}

function operandOf(
  { program, commands }: NtfjDocument,
  all: readonly DraftJump[],
  { goal, first, site, target }: DraftJump,
  { isShort = false, avoidsTrue = false }: RetargetOptions,
): Operand {
  return {
    length: site - first,
    value: goal.operand,
    least: leastOperand(program, target),
    greatest: target < program.ops.length ? leastOperand(program, target + 1) - 1 : Infinity,
    operandsBefore: firstIndexWhere(all.length, (index) => itemAt(all, index).site >= target),
    isShort: isShort || typeof goal.target === 'string',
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

function requireNoComputedJump(plan: JumpPlan): void {
  const { original, computedJump } = plan;
  if (computedJump === undefined) return;
  throw labelOf(original.labels.uses, computedJump)
    ? refusal(`${nameJump(original, computedJump)} has no operand yet. Link the program first`)
    : computed(plan, computedJump);
}

function computed({ original }: JumpPlan, site: number | undefined, cause = ''): UserError {
  const moving =
    original.program.dialect === 'original'
      ? 'in the `original` dialect, moving any character'
      : 'moving commands';
  return refusal(
    `the target of ${nameJump(original, site)} is computed${cause}, and ${moving} could change where it goes`,
  );
}
