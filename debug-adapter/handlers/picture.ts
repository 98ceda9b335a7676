// The view's requests about the present state: a page of it, and the nodes of a proof tree.
import type { StatePage } from '../../debugger/roles/inspector';
import { type StateItem, namedChildren, premiseItems } from '../../debugger/roles/items';
import { UserError } from '../../languages/common/errors';
import type { LanguageId } from '../../languages/language';
import type { ItemAddress, PictureRows, ProofNode } from '../custom-protocol';
import type { Handlers } from '../protocol/messages';
import type { AdapterSession } from '../session/session';

const MAX_ROWS = 1000;

export function pictureHandlers(
  session: AdapterSession,
): Handlers<'tarpit/picture' | 'tarpit/proof' | 'tarpit/inlineValue'> {
  const { references, client } = session;
  const nodeOf = (item: StateItem): ProofNode => {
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
  const converters: { readonly [Id in LanguageId]: (page: StatePage<Id>) => PictureRows } = {
    ntfj({ language, rows, stack }) {
      const variablesReference = references.add(stack);
      const addressOf = (index: number): ItemAddress => ({ variablesReference, name: `[${index}]` });
      return { language, rows: rows.map((cell) => ({ ...cell, address: addressOf(cell.index) })) };
    },
    tntnt: ({ language, rows, shown }) => ({ language, rows: rows.map(nodeOf), shown: nodeOf(shown) }),
  };
  const rowsOf = <Id extends LanguageId>(page: StatePage<Id>): PictureRows => converters[page.language](page);
  return {
    'tarpit/picture'({ start, count, chosen }) {
      const { debuggee, timeline } = session.paused;
      const page = { start: Math.max(0, start), count: Math.max(0, Math.min(count, MAX_ROWS)), chosen };
      const statePage = debuggee.inspector.statePage(page, timeline);
      const { lastStep, total } = statePage;
      const { steps, output } = debuggee.machine;
      const counters = { steps, characters: output.characters, furthestStep: timeline.furthest };
      return { ...counters, lastStep, total, ...rowsOf(statePage) };
    },

    *'tarpit/proof'(thing) {
      const item = yield* session.explain(thing);
      const lasting = (each: StateItem): ProofNode => nodeOf({ ...each, lasts: true });
      return { theorem: lasting(item), premises: (yield* premiseItems(item)).map(lasting) };
    },

    'tarpit/inlineValue': () => ({ text: session.paused.debuggee.inspector.inlineValue() }),
  };
}
