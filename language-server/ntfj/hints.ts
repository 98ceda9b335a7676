// NTFJ's inlay hints: the value of a constant, and the target of a jump.
import { itemAt } from '../../languages/common/search';
import { type Span, touches } from '../../languages/common/source';
import { type ConstantJump, outermostBytes } from '../../languages/ntfj/constants';
import { indexAndName, type NtfjDocument } from '../../languages/ntfj/document';
import { labelOf } from '../../languages/ntfj/labels';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Settings } from '../custom-protocol';
import type { Hint } from '../language';

export function ntfjHints(
  document: NtfjDocument,
  range: Span,
  wanted: Settings['ntfj']['inlayHints'],
): Hint[] {
  const { program, labels, jumps } = document;
  const after = (site: number): number =>
    labelOf(labels.uses, site)?.span.end ?? itemAt(program.offsets, site) + 1;
  const ofBytes = (wanted.constants ? outermostBytes(document) : [])
    // The operand of a jump with a label gets no hint: linking writes it, and the label says where it goes.
    .filter(({ last }) => touches(range, after(last)) && !labelOf(labels.uses, last + 1))
    .slice(0, MAX_HINTS)
    .map(({ last, value }) => ({ offset: after(last), label: numberAndCharacter(value) }));
  const ofJumps = (wanted.jumps ? jumps : [])
    .filter((jump) => touches(range, after(jump.site)) && !reachesItsLabel(document, jump))
    .slice(0, MAX_HINTS)
    .map((jump) => ({ offset: after(jump.site), label: `→ ${destination(document, jump)}` }));
  return [...ofBytes, ...ofJumps].sort((a, b) => a.offset - b.offset);
}

/** Editors ask for whole lines, and one line can hold millions of commands. */
const MAX_HINTS = 50_000;

/** Then `->name` says all that a hint could. */
function reachesItsLabel({ labels }: NtfjDocument, { site, target }: ConstantJump): boolean {
  return labels.byName.get(labelOf(labels.uses, site)?.name ?? '')?.site === target;
}

function destination({ program, labels }: NtfjDocument, { target }: ConstantJump): string {
  return labelOf(labels.definitions, target)?.name ?? indexAndName(program, target);
}
