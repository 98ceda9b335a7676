// Inserts, replaces and removes NTFJ commands, and keeps every jump on its target.
import { applyEdits, type Edit, editsTo } from '../../common/edits';
import { firstIndexWhere, itemAt } from '../../common/search';
import { emptySpan } from '../../common/source';
import type { NtfjDocument } from '../document';
import { labelAt, labelOf, wholeLabel } from '../labels';
import { spanOfCommand } from '../program';
import {
  type JumpGoal,
  type JumpPlan,
  planToKeep,
  readDraft,
  refusal,
  replaceCommands,
  retarget,
  nameJump,
  withMovedGoals,
} from './retarget';

/** Puts `commands` in place of `count` commands from `first` on. Comments between those stay. */
export interface CommandChange {
  readonly first: number;
  readonly count: number;
  readonly commands: string;
  /** Where in the text an insertion goes. By default, just after the command before `first`. */
  readonly offset?: number;
  /** `commands` end in a jump whose operand is 0. It is to go to this label, or this command of the program as it is now. */
  readonly jumpsTo?: JumpGoal['target'];
}

/**
 * Makes the changes, which must be in order, and keeps each constant jump on the command that it goes to now, or does
 * as `plan` says. Throws a `UserError` if that cannot be done.
 */
export function changeCommands(
  document: NtfjDocument,
  changes: readonly CommandChange[],
  plan = planToKeep(document),
): Edit[] {
  const { file } = document.program;
  const movedPlan = afterChanges(plan, changes);
  const text = applyEdits(
    file.text,
    changes.flatMap((change) => editsOf(document, change)),
  );
  const draft = readDraft(plan, text);
  const hasMoved = !onlyLastParenthesesDiffer(document, draft);
  return editsTo(file, applyEdits(text, retarget(movedPlan, draft, { hasMoved })));
}

function afterChanges(plan: JumpPlan, changes: readonly CommandChange[]): JumpPlan {
  const shifts = [0];
  for (const { commands, count } of changes)
    shifts.push(itemAt(shifts, shifts.length - 1) + commands.length - count);
  const moved = (site: number, origin?: number): number => {
    const index = firstIndexWhere(changes.length, (each) => endOf(itemAt(changes, each)) > site);
    if ((changes[index]?.first ?? site) < site)
      throw refusal(`${nameJump(plan.original, origin)} goes into the middle of the commands to be replaced`);
    return site + itemAt(shifts, index);
  };

  const { goals } = withMovedGoals(plan, (site, { origin }) => moved(site, origin));
  const added = changes.flatMap(({ first, commands, jumpsTo }, index): JumpGoal[] => {
    if (jumpsTo === undefined) return [];
    const site = first + itemAt(shifts, index) + commands.length - 1;
    const target = typeof jumpsTo === 'string' ? jumpsTo : moved(jumpsTo);
    return [{ site, target, operand: 0, origin: undefined }];
  });
  return { ...plan, goals: [...goals, ...added].sort((a, b) => a.site - b.site) };
}

function endOf({ first, count }: CommandChange): number {
  return first + count;
}

function editsOf(document: NtfjDocument, { first, count, commands, offset, jumpsTo }: CommandChange): Edit[] {
  const { program } = document;
  if (count > 0) return replaceCommands(program, first, count, commands);
  const wanted =
    offset ?? (first > 0 ? spanOfCommand(program, first - 1).end : spanOfCommand(program, 0).start);
  const at = outsideLabels(document, first, wanted);
  const gap = /\S/.test(program.file.text.charAt(at)) ? ' ' : '';
  const text = typeof jumpsTo === 'string' ? `${commands}->${jumpsTo}${gap}` : commands;
  return [{ span: emptySpan(program.file, at), text }];
}

/** An insertion before the command `next` must not split a label, nor come between a `^` and its label. */
function outsideLabels({ labels }: NtfjDocument, next: number, offset: number): number {
  const at = Math.max(offset, labelOf(labels.uses, next - 1)?.span.end ?? 0);
  const label = labelAt(labels, at);
  return label && wholeLabel(label).start < at ? wholeLabel(label).end : at;
}

/** Adding or removing a `)` at the very end breaks no jump: landing on it halts, as landing past it does. */
function onlyLastParenthesesDiffer(before: NtfjDocument, after: NtfjDocument): boolean {
  const [shorter, longer] =
    before.commands.length < after.commands.length ? [before, after] : [after, before];
  return (
    longer.commands.startsWith(shorter.commands) &&
    !/[^)]/.test(longer.commands.slice(shorter.commands.length))
  );
}
