// The requests that name a moment by a place in the text: the state at the cursor, and reloading to the same place.
import { type CursorState, cursorOfStep, findCursor } from '../../debugger/places/cursor';
import { SearchMove } from '../../debugger/run/search-move';
import { UserError } from '../../languages/common/errors';
import type { Cursor } from '../custom-protocol';
import type { Handlers } from '../protocol/messages';
import type { Reloader } from '../session/reloader';
import type { AdapterSession } from '../session/session';

export function placeHandlers(
  session: AdapterSession,
  reloader: Reloader,
): Handlers<'tarpit/goToCursor' | 'tarpit/cursor' | 'tarpit/reload'> {
  const { client } = session;
  const cursorOf = ({ span, ...state }: CursorState): Cursor => ({
    ...state,
    place: span && client.placeOf(span),
  });
  return {
    *'tarpit/goToCursor'({ path, line, column, visit }) {
      const { execution } = session;
      const { debuggee } = execution;
      if ((visit ?? 1) < 1) throw new UserError('Visits count from 1.');
      const file = client.requireFile(debuggee.sourceMap.files, path);
      const offset = client.offsetAtOrBefore(file, line, column);
      const move = new SearchMove(
        findCursor(debuggee, execution.queries, { file, offset }, visit ?? undefined),
      );
      execution.travel(move);
      yield* execution.waitFor(move);
      if (!move.answer) throw new UserError('cancelled');
      return cursorOf(move.answer);
    },

    *'tarpit/cursor'() {
      const { debuggee, queries } = session.paused;
      return cursorOf(yield* cursorOfStep(debuggee, queries));
    },

    'tarpit/reload': (texts) => reloader.reload(texts),
  };
}
