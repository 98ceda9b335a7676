// `reload`: replaces the run with one of the program's present text, and takes the place and the breakpoints along.
import { ProgramDiff } from '../../debugger/places/program-diff';
import { Bookmark, findSamePlace, type Reloaded } from '../../debugger/places/same-place';
import { SearchMove } from '../../debugger/run/search-move';
import type { Task } from '../../debugger/time/task';
import { UserError } from '../../languages/common/errors';
import type { ReloadArguments } from '../custom-protocol';
import { followBreakpoint } from './client-breakpoints';
import { prepareLaunch, resolveReload } from './launch';
import type { AdapterSession } from './session';

export class Reloader {
  /** A reload that is still on its way. One that overtakes it heads for the same bookmark. */
  private underWay: { readonly move: SearchMove<Reloaded>; readonly bookmark: Bookmark } | undefined;

  constructor(private readonly session: AdapterSession) {}

  /** A text with errors is refused, and the old run stays. */
  *reload(texts: ReloadArguments): Task<Reloaded> {
    const { session, underWay } = this;
    const { client, execution: old } = session;
    old.requireFreeToTravel();
    const launch = prepareLaunch(resolveReload(session.launched, texts, session.host));
    const bookmark = underWay && old.isPerforming(underWay.move) ? underWay.bookmark : new Bookmark(old);
    const diff = new ProgramDiff(old.debuggee, launch.debuggee);
    const execution = session.replaceRun(launch, {
      keepsLookingAhead: true,
      moveBreakpoint: (status) => followBreakpoint(status, old.debuggee, diff, client),
    });
    if (client.isVsCode) session.connection.event('tarpit/reloaded', {});

    const toBookmark =
      bookmark.debuggee === old.debuggee ? diff : new ProgramDiff(bookmark.debuggee, launch.debuggee);
    const move = new SearchMove(findSamePlace(bookmark, toBookmark, execution));
    const thisReload = (this.underWay = { move, bookmark });
    try {
      execution.start(move);
      yield* execution.waitFor(move);
    } finally {
      if (this.underWay === thisReload) this.underWay = undefined;
    }
    if (move.wasPaused) return { note: 'It was paused before it came to the same place.' };
    if (!move.answer) throw new UserError('cancelled');
    return move.answer;
  }
}
