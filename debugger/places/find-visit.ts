// Names a moment of a run by a place in the text and a visit of it, which outlasts an edit as a step number does not.
// "The third visit of this `*`" is step 17 today, and step 23 once two commands are added to its loop.
//
// Both `reload` and the cursor fall back alike. If that visit does not happen, the last one stands in. If the site
// never runs, the nearest one before it that does stands in, and failing that, step 0.
//
//   find-visit.ts    the search for a visit, with those fallbacks; notes.ts words them
//   cursor.ts        the state at the cursor, and the cursor of a step
//   same-place.ts    where `reload` pauses
//   program-diff.ts  follows a site or a breakpoint through an edit, on top of text-diff.ts
import type { RunQueries } from '../questions/run-queries';
import { locationOfSite, type SourceLocation, type SourceMap } from '../roles/source-map';
import type { Task } from '../time/task';

export interface FoundVisit {
  readonly location: SourceLocation;
  /** From 1. */
  readonly visit: number;
  /** The step just before it. */
  readonly step: number;
  /** False if the site that was asked for never runs, and this one stands in. */
  readonly isSameSite: boolean;
}

/** With no `wanted` visit, the first that has an effect. Undefined if nothing at or before `site` runs in the known run. */
export function* findVisit(
  { profile, visits }: RunQueries,
  sourceMap: SourceMap,
  site: number,
  wanted: number | undefined,
): Task<FoundVisit | undefined> {
  let location = locationOfSite(sourceMap, site);
  yield* profile.extend(() => visits.count(location.sites) > 0);
  const isSameSite = visits.count(location.sites) > 0;
  if (!isSameSite) {
    const earlier = profile.visits.subarray(0, location.sites[0]).findLastIndex((count) => count > 0);
    if (earlier < 0) return undefined;
    location = locationOfSite(sourceMap, earlier);
  }
  const { sites } = location;
  const target = wanted ?? (yield* visits.firstEffective(sites));
  yield* profile.extend(() => visits.count(sites) >= target);
  const visit = Math.min(target, visits.count(sites));
  return { location, visit, isSameSite, step: yield* visits.stepOf(sites, visit) };
}
