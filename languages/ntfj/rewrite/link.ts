// Linking: writes the operand of each `^->name`, so that it goes to `<name>`.
import { applyEdits, type Edit, editsTo } from '../../common/edits';
import { quoted } from '../../common/wording';
import { jumpAt } from '../constants';
import type { NtfjDocument } from '../document';
import { findMalformedArrows, isUsable } from '../labels';
import { planToLink, readDraft, refusal, retarget, nameJump } from './retarget';

/** Makes each jump with a label reach it. Other constant jumps keep their targets. Throws a `UserError` if it cannot. */
export function link(document: NtfjDocument): Edit[] {
  requireLabels(document);
  return linkKnown(document);
}

/** As `link`, but a jump whose label is missing or repeated is left as it is, since it may be half typed. */
export function linkKnown(document: NtfjDocument): Edit[] {
  return retarget(planToLink(document), document, { hasMoved: false });
}

/** Throws a `UserError` that names the first jump whose label is not defined exactly once. */
export function requireLabels(document: NtfjDocument): void {
  const { labels } = document;
  const lost = labels.uses.find(({ name }) => !isUsable(labels, name));
  if (!lost) return;
  const fault = labels.byName.has(lost.name) ? 'defined more than once' : 'not defined';
  throw refusal(`${nameJump(document, lost.site)} names the label ${quoted(lost.name)}, which is ${fault}`);
}

/** Rewrites each malformed arrow, such as `^ -> again`, as `^->again`, and links. */
export function mendArrows(document: NtfjDocument): Edit[] {
  const { program, labels } = document;
  const mended = findMalformedArrows(program, labels).map(({ name, span }) => ({ span, text: `->${name}` }));
  const text = applyEdits(program.file.text, mended);
  const draft = readDraft(planToLink(document), text);
  const plan = planToLink(draft);
  // In the `original` dialect the draft's other jumps have gone astray, so their targets come from the user's text.
  const goals = plan.goals.map((goal) =>
    typeof goal.target === 'string'
      ? goal
      : { ...goal, target: jumpAt(document, goal.site)?.target ?? goal.target },
  );
  const edits = retarget({ ...plan, goals }, draft, { hasMoved: program.dialect === 'original' });
  return editsTo(program.file, applyEdits(text, edits));
}
