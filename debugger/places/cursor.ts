// The state at the cursor: the one just after the last command that ends at or before it, or after the proof line that
// holds it. The other way round, the cursor of a step is the command or line that ran last, with its visit.
import type { SourceFile, Span } from '../../languages/common/source';
import { FIRST_LOOK_MS } from '../questions/run-profile';
import type { RunQueries } from '../questions/run-queries';
import type { Debuggee } from '../roles/debuggee';
import { locationOfSite, locationsFrom, type SourceLocation, type SourceMap } from '../roles/source-map';
import type { Destination } from '../run/search-move';
import type { Task } from '../time/task';
import { findVisit } from './find-visit';
import { describeStandIn, neverRuns } from './notes';

/** A step, told as a visit of a command or proof line. A file that is included twice counts the visits of all its copies. */
export interface CursorState {
  readonly step: number;
  /** The command or proof line. There is none before the first. */
  readonly span?: Span;
  /** From 1. It is 0 if the place never runs, or there is none. */
  readonly visit: number;
  /** In the run as far as it is known. */
  readonly visits: number;
  /** The run is known to its end, so `visits` will not grow. */
  readonly isFinal: boolean;
  /** "This command never runs. …", or why a proof line was skipped on this visit, with what came closest. */
  readonly note?: string;
}

export function* findCursor(
  { sourceMap, skips }: Debuggee,
  queries: RunQueries,
  cursor: { readonly file: SourceFile; readonly offset: number },
  wanted: number | undefined,
): Task<Destination<CursorState>> {
  const site = siteAtCursor(sourceMap, cursor.file, cursor.offset);
  const location = site === undefined ? undefined : locationOfSite(sourceMap, site);
  const found = site === undefined ? undefined : yield* findVisit(queries, sourceMap, site, wanted);
  yield* takeFirstLook(queries);
  const step = found ? found.step + 1 : 0;
  const noteOnArrival = (): string | undefined => {
    if (!location) return undefined;
    if (found?.isSameSite) return skips?.explainLast();
    return `This ${sourceMap.siteNoun} ${neverRuns(queries.profile)}. ${describeStandIn(found, sourceMap)}`;
  };
  return {
    step,
    arrive: () => ({
      stop: { reason: 'goto', description: 'Paused at the cursor' },
      answer: {
        ...stateOf(queries, step, location, found?.isSameSite ? found.visit : 0),
        note: noteOnArrival(),
      },
    }),
  };
}

/** Of the step at which the program stands when this begins. It does not wait for the look ahead. */
export function* cursorOfStep(
  { machine, sourceMap, skips }: Debuggee,
  queries: RunQueries,
): Task<CursorState> {
  const { steps } = machine;
  const note = skips?.explainLast();
  yield* takeFirstLook(queries);
  if (steps === 0) return stateOf(queries, 0, undefined, 0);
  const location = locationOfSite(sourceMap, yield* queries.replayer.readAt(steps - 1, ({ site }) => site));
  return { ...stateOf(queries, steps, location, yield* queries.visits.madeBy(location.sites, steps)), note };
}

function siteAtCursor(sourceMap: SourceMap, file: SourceFile, offset: number): number | undefined {
  if (!sourceMap.sitesAreLines) return sourceMap.siteBefore(file, offset);
  const { line } = file.positionAt(offset);
  const next = locationsFrom(sourceMap, file, file.lineStart(line)).next().value;
  return next && next.span.start <= file.lineEnd(line)
    ? next.sites[0]
    : sourceMap.siteBefore(file, file.lineEnd(line));
}

/** So that the first answer about a short run already has its final count. */
function takeFirstLook({ profile }: RunQueries): Task {
  return profile.extend(() => profile.spentMs >= FIRST_LOOK_MS);
}

function stateOf(
  queries: RunQueries,
  step: number,
  location: SourceLocation | undefined,
  visit: number,
): CursorState {
  const visits = Math.max(visit, queries.visits.count(location?.sites ?? []));
  return { step, span: location?.span, visit, visits, isFinal: queries.profile.isFinal };
}
