import { UserError } from '../languages/common/errors';
import type { ProofNode } from './custom-protocol';
import type { PictureContext } from './target';
import type { Item } from './variables';

/** A theorem's row of Variables, as the picture shows it. */
export function proofNodeOf(item: Item, context: PictureContext): ProofNode {
  if (!item.proof || !item.children) throw new UserError('Only a theorem has a proof.');
  const { span, ...node } = item.proof;
  const address = { variablesReference: context.references.add(item.children, item) };
  return { ...node, place: span && context.placeOf(span), address };
}
