import { allOf, type Item } from '../../debugger/roles/items';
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
    if (!item.proof || !item.children) throw new UserError('Only a theorem has a proof.');
    const { span, ...node } = item.proof;
    const address = { variablesReference: references.add(item.children, item) };
    return { ...node, place: span && client.placeOf(span), address };
  };
  return {
    'tarpit/picture'({ start, count, chosen }) {
      const { debuggee, timeline } = session.paused;
      const page = { start: Math.max(0, start), count: Math.max(0, Math.min(count, MAX_ROWS)), chosen };
      const scene = debuggee.inspector.scene(page, timeline);
      const { lastStep, total } = scene;
      const common = { steps: debuggee.machine.steps, furthestStep: timeline.furthest, lastStep, total };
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

    'tarpit/proof'(address) {
      session.execution.requirePaused();
      const theorem = nodeOf(references.itemAt(address));
      const rows = allOf(references.childrenOf(theorem.address.variablesReference));
      return { theorem, premises: rows.filter(({ proof }) => proof).map(nodeOf) };
    },

    'tarpit/inlineValue': () => ({ text: session.paused.debuggee.inspector.inlineValue() }),
  };
}
