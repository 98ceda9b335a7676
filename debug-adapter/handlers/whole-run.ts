// The view's requests about the whole run: its plot, output, visit counts and breakpoint hits.
import { countedSpans, locationsFrom } from '../../debugger/roles/source-map';
import { UserError } from '../../languages/common/errors';
import type { VisitRow } from '../custom-protocol';
import type { Handlers } from '../protocol/messages';
import type { AdapterSession } from '../session/session';

const MAX_CHARACTERS = 100_000;
const MAX_HITS = 1000;
const MAX_VISIT_ROWS = 20_000;

export function wholeRunHandlers(
  session: AdapterSession,
): Handlers<
  | 'tarpit/knownRun'
  | 'tarpit/plot'
  | 'tarpit/hitMarks'
  | 'tarpit/output'
  | 'tarpit/visitCounts'
  | 'tarpit/visits'
  | 'tarpit/breakpoints'
  | 'tarpit/hits'
> {
  const { client, breakpoints } = session;
  return {
    'tarpit/knownRun': () => session.execution.lookAhead.enable(),

    *'tarpit/plot'(zoom) {
      return { columns: yield* session.execution.queries.plot(zoom) };
    },

    *'tarpit/hitMarks'(zoom) {
      return { steps: yield* session.execution.queries.hitMarks(zoom, breakpoints.bound) };
    },

    *'tarpit/output'({ start, count }) {
      return {
        text: yield* session.execution.queries.output.text(
          Math.max(0, start),
          Math.min(count, MAX_CHARACTERS),
        ),
      };
    },

    'tarpit/visitCounts'({ path, line, endLine }) {
      const { debuggee, queries } = session.execution;
      const file = client.findFile(debuggee.sourceMap.files, path);
      const offsets = file && client.offsetsIn(file, [line], [endLine]);
      const { mostVisits } = queries.profile;
      const spans = offsets
        ? countedSpans(debuggee.sourceMap, (sites) => queries.visits.coverage(sites), file, ...offsets)
        : [];
      const rows: VisitRow[] = [];
      for (const { span, ...count } of spans) {
        const { line, column, endLine, endColumn } = client.placeOf(span);
        if (rows.push({ line, column, endLine, endColumn, ...count }) === MAX_VISIT_ROWS) break;
      }
      return { most: rows.reduce((most, { count }) => Math.max(most, count), mostVisits), rows };
    },

    *'tarpit/visits'({ path, line, column }) {
      const { debuggee, queries } = session.execution;
      const file = client.findFile(debuggee.sourceMap.files, path);
      const [offset] = (file && client.offsetsIn(file, [line, column], [line, column])) ?? [];
      const location =
        file && offset !== undefined && locationsFrom(debuggee.sourceMap, file, offset).next().value;
      if (!location || location.span.start > offset) return { visits: null };
      const visits = yield* queries.visits.around(location.sites, debuggee.machine.steps);
      const { isPassed } = queries.visits.coverage(location.sites);
      return { visits: { ...visits, isPassed, place: client.placeOf(location.span) } };
    },

    'tarpit/breakpoints': () => ({
      breakpoints: breakpoints.bound.map(({ id, label, span, request }) => ({
        id,
        label,
        isLogpoint: Boolean(request.logMessage),
        place: span && client.placeOf(span),
      })),
    }),

    *'tarpit/hits'({ id, start, count }) {
      const { debuggee, queries } = session.execution;
      const breakpoint = breakpoints.bound.find((each) => each.id === id);
      if (!breakpoint) throw new UserError('There is no such breakpoint.');
      const matches = yield* queries.hitsOf(breakpoint);
      const length = Math.max(0, Math.min(count, MAX_HITS));
      const first = Math.max(0, start ?? (yield* matches.startOfPageAround(debuggee.machine.steps, length)));
      return {
        total: matches.total,
        through: matches.through,
        start: first,
        rows: yield* matches.page(first, length),
      };
    },
  };
}
