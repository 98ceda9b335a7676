import type { Handlers } from '../protocol/messages';
import type { Session } from '../session';
import type { PictureContext } from '../target';
import { proofNodeOf } from '../proof-node';
import { allOf } from '../variables';

const MAX_ROWS = 1000;

export function pictureHandlers(
  session: Session,
): Handlers<'tarpit/picture' | 'tarpit/proof' | 'tarpit/inlineValue'> {
  const { references, client } = session;
  const context = (): PictureContext => ({
    timeline: session.paused.timeline,
    references,
    placeOf: (span) => client.placeOf(span),
  });
  return {
    'tarpit/picture'({ start, count, chosen }) {
      const request = { start: Math.max(0, start), count: Math.max(0, Math.min(count, MAX_ROWS)), chosen };
      return session.paused.target.picture(request, context());
    },

    'tarpit/proof'(address) {
      const item = references.itemAt(address);
      const theorem = proofNodeOf(item, context());
      const premises = allOf(references.childrenOf(theorem.address.variablesReference)).filter(
        ({ proof }) => proof,
      );
      return { theorem, premises: premises.map((each) => proofNodeOf(each, context())) };
    },

    'tarpit/inlineValue': () => ({ text: session.paused.target.inlineValue() }),
  };
}
