import type { Edit } from '../../common/edits';
import { quoted } from '../../common/wording';
import type { NtfjDocument } from '../document';
import { isUsable } from '../labels';
import { planToLink, refusal, retarget, theJump } from './retarget';

/** Makes each jump with a label reach it. Other constant jumps keep their targets. Throws a `UserError` if it cannot. */
export function link(document: NtfjDocument): Edit[] {
  const { labels } = document;
  const lost = labels.uses.find(({ name }) => !isUsable(labels, name));
  if (lost) {
    const fault = labels.byName.has(lost.name) ? 'defined more than once' : 'not defined';
    throw refusal(`${theJump(document, lost.site)} names the label ${quoted(lost.name)}, which is ${fault}`);
  }
  return retarget(planToLink(document), document, { hasMoved: false });
}
