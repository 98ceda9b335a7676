// Where `reload` pauses: before the same visit of the same command or proof line, followed through the edit. From the
// end of a run, it is the new end.
import { grouped, plural } from '../../languages/common/wording';
import type { RunQueries } from '../questions/run-queries';
import type { Debuggee } from '../roles/debuggee';
import { locationOfSite } from '../roles/source-map';
import type { Execution } from '../run/execution';
import type { Destination } from '../run/search-move';
import type { Task } from '../time/task';
import { findVisit } from './find-visit';
import { describeStandIn, neverRuns } from './notes';
import type { FollowedSite, ProgramDiff } from './program-diff';

/** `note` says when it fell back to another place. */
export interface Reloaded {
  readonly note?: string;
}

/** The new run is searched through this many times the old one's steps, and then as far as looking ahead reaches. */
const STEPS_SEARCHED = 2;

/** The place at which a run stands. It stays usable after that run is abandoned. */
export class Bookmark {
  readonly debuggee: Debuggee;
  readonly step: number;
  /** Undefined at the end of the run. */
  readonly site: number | undefined;
  private readonly queries: RunQueries;

  constructor({ debuggee, timeline, lookAhead }: Execution) {
    this.debuggee = debuggee;
    this.step = debuggee.machine.steps;
    this.site = timeline.canStep() ? debuggee.machine.site : undefined;
    this.queries = lookAhead.newQueries();
  }

  /** Which visit of `site` is about to be made. */
  *nextVisitOf(site: number): Task<number> {
    return (
      1 + (yield* this.queries.visits.madeBy(locationOfSite(this.debuggee.sourceMap, site).sites, this.step))
    );
  }
}

/** `diff` leads from the bookmark's program to the new one. */
export function* findSamePlace(
  bookmark: Bookmark,
  diff: ProgramDiff,
  { debuggee, queries }: Execution,
): Task<Destination<Reloaded>> {
  const { profile } = queries;
  profile.lookAheadFrom = STEPS_SEARCHED * bookmark.step;
  try {
    const { site } = bookmark;
    const { step, note } = yield* site === undefined
      ? findEnd(bookmark, queries)
      : findSite(diff.followSite(site), yield* bookmark.nextVisitOf(site), debuggee, queries);
    const description = note === undefined ? 'Paused at the same place' : 'Paused at the nearest place';
    return { step, arrive: () => ({ stop: { reason: 'goto', description, text: note }, answer: { note } }) };
  } finally {
    profile.lookAheadFrom = 0;
  }
}

type Found = Reloaded & { readonly step: number };

function* findEnd({ step }: Bookmark, { profile }: RunQueries): Task<Found> {
  yield* profile.extend();
  if (profile.isFinal) return { step: Infinity };
  const note = `The new run has not ended after ${plural(profile.steps, 'step')}. This is the step at which the old one did.`;
  return { step, note };
}

function* findSite(
  { site, isKept }: FollowedSite,
  wanted: number,
  { sourceMap }: Debuggee,
  queries: RunQueries,
): Task<Found> {
  const { profile, visits } = queries;
  if (site !== undefined) {
    // As long as visits keep coming, the wanted one may too.
    const { sites } = locationOfSite(sourceMap, site);
    for (let seen = 0; ; seen = visits.count(sites), profile.lookAheadFrom = profile.steps) {
      yield* profile.extend(() => visits.count(sites) >= wanted);
      if (visits.count(sites) >= wanted || visits.count(sites) === seen) break;
    }
  }
  const found = site === undefined ? undefined : yield* findVisit(queries, sourceMap, site, wanted);
  const subject = `The ${sourceMap.siteNoun} at which the run was paused`;
  const step = found?.step ?? 0;
  if (!isKept || !found?.isSameSite)
    return {
      step,
      note: `${subject} ${isKept ? neverRuns(profile) : 'is gone'}. ${describeStandIn(found, sourceMap)}`,
    };
  if (found.visit === wanted) return { step };
  const within = profile.isFinal ? '' : ` in the first ${plural(profile.steps, 'step')}`;
  return {
    step,
    note: `${subject} now runs only ${plural(found.visit, 'time')}${within}. This is its last visit, and not visit ${grouped(wanted)}.`,
  };
}
