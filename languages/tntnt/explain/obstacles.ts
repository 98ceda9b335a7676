// The conditions of Metaness and Separation that can block a proof, for an explanation to name.
import { quoted } from '../../common/wording';
import { separation } from '../proof/theorem';
import { replace } from '../terms/rewrite';
import { equal, isImplication, isMetavariable, occurrenceOf, type Term } from '../terms/term';

/** Why no use of Metaness on `rule` puts `wanted` in the place of `hole`, a metavariable in it; undefined if one does. */
export function obstacleToFilling(
  rule: Term,
  hole: Term & { left: Term },
  wanted: Term,
  show: (term: Term) => string,
): string | undefined {
  const name = quoted(hole.name.text);
  const onLeft = rule.left && occurrenceOf(hole.name, rule.left);
  if (!onLeft)
    return `Metaness fills only a metavariable that occurs left of the outer \`Imp\`, and ${name} does not.`;
  if (occurrenceOf(hole.name, rule)?.markedArgument)
    return `Metaness cannot fill ${name}: an argument holds a \`#\`.`;
  const { argument } = onLeft;
  if (!argument) return `Metaness cannot fill ${name}: its arguments on the left differ.`;
  const refusal = `Metaness cannot put ${show(wanted)} there`;
  if (wanted.marks) return `${refusal}: the replacement holds a \`#\`.`;
  const replacement = replace(wanted, hole.left, argument);
  if (equal(wanted, replace(replacement, argument, hole.left))) return undefined;
  return `${refusal}: each ${show(argument)} in the replacement becomes ${show(hole.left)}.`;
}

/** Whether Separation can be aimed at `And(left,right)`. A side that is its own metavariable needs no filling. */
export function canSeparate(left: Term, right: Term): boolean {
  const own = separation().left;
  const fits = (side: Term, metavariable: Term | undefined): boolean =>
    !side.marks || (metavariable !== undefined && equal(metavariable, side));
  return fits(left, own?.left) && fits(right, own?.right);
}

/** True for a rule that takes an `And`, or anything, and is not one that gives back the left side. */
export function mayGiveRightSides(rule: Term): boolean {
  if (!isImplication(rule)) return false;
  const { left: premise, right: conclusion } = rule;
  if (isMetavariable(premise)) return true;
  return premise.name.text === 'And' && premise.left !== undefined && !equal(premise.left, conclusion);
}
