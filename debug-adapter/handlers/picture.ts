import { type Item, namedChildren, premiseItems } from '../../debugger/roles/items';
import { UserError } from '../../languages/common/errors';
import type { ProofNode } from '../custom-protocol';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session/session';

const MAX_ROWS = 1000;

export function pictureHandlers(
  session: Session,
): Handlers<'tarpit/picture' | 'tarpit/proof' | 'tarpit/inlineValue'> {
  const { references, client } = session;
  const nodeOf = (item: Item): ProofNode => {
    if (!item.proof) throw new UserError('Only a theorem has a proof.');
    const { id, text, justification, life, assumed, changed, hasPremises, step, span } = item.proof;
    const address = { variablesReference: references.add(item.children ?? namedChildren(() => []), item) };
    return {
      id,
      text,
      justification,
      life,
      assumed,
      changed,
      hasPremises,
      step,
      place: span && client.placeOf(span),
      address,
    };
  };
  return {
    'tarpit/picture'({ start, count, chosen }) {
      const { debuggee, timeline } = session.paused;
      const page = { start: Math.max(0, start), count: Math.max(0, Math.min(count, MAX_ROWS)), chosen };
      const scene = debuggee.inspector.scene(page, timeline);
      const { lastStep, total } = scene;
      const { steps, output } = debuggee.machine;
      const common = {
        steps,
        characters: output.characters,
        furthestStep: timeline.furthest,
        lastStep,
        total,
      };
      if (scene.language === 'tntnt') {
        return { ...common, language: 'tntnt', rows: scene.rows.map(nodeOf), shown: nodeOf(scene.shown) };
      }
      const variablesReference = references.add(scene.stack);
      const rows = scene.rows.map((cell) => ({
        ...cell,
        address: { variablesReference, name: `[${cell.index}]` },
      }));
      return { ...common, language: 'ntfj', rows };
    },

    *'tarpit/proof'(thing) {
      const item = yield* session.explain(thing);
      const lasting = (each: Item): ProofNode => nodeOf({ ...each, lasts: true });
      return { theorem: lasting(item), premises: (yield* premiseItems(item)).map(lasting) };
    },

    'tarpit/inlineValue': () => ({ text: session.paused.debuggee.inspector.inlineValue() }),
  };
}
