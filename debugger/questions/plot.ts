// The plot of the state's size over a range of steps, and the marks of breakpoint hits on it.
import { itemAt } from '../../languages/common/search';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { Matches } from './matches';
import type { SegmentSampler, Segment } from './segment-sampler';
import type { RunProfile } from './run-profile';

/** The states from step `from` through step `to`, in at most so many columns. */
export interface Zoom {
  readonly from: number;
  readonly to: number;
  readonly columns: number;
}

/** The states from `step` up to the next column's. */
export interface Column extends Pick<Segment, 'low' | 'high' | 'prints'> {
  readonly step: number;
}

const MAX_COLUMNS = 2000;
/** A zoom needs no replay if it spans at least this many times the longest segment, or gap between waypoints. */
const FINE_ENOUGH = 128;
/** In a zoom of fewer steps than this, single steps can be told apart, so each mark must be exact. */
const LONG_ZOOM = 20_000;

/** The first step of each column, and then the step after the last. They end at step `known` at the latest. */
function edgesOf({ from, to, columns }: Zoom, known: number): number[] {
  const [first, end] = [Math.max(0, from), Math.min(to, known) + 1];
  const states = to + 1 - first;
  const count = Math.max(0, Math.min(columns, states, MAX_COLUMNS));
  const edges = Array.from({ length: count }, (_, column) => first + Math.floor(column * (states / count)));
  return [...edges.filter((edge) => edge < end), end];
}

/** The columns end where the profile does. */
export function* plot(
  zoom: Zoom,
  profile: RunProfile,
  replayer: Replayer,
  sampler: SegmentSampler,
): Task<Column[]> {
  const edges = edgesOf(zoom, profile.steps);
  const [first, end] = [itemAt(edges, 0), itemAt(edges, edges.length - 1)];
  const noted = profile.segments.filter((segment) => segment.last >= first && segment.first < end);
  const isCoarse = noted.some(
    (segment) => (segment.last - segment.first) * FINE_ENOUGH > zoom.to - zoom.from,
  );
  const segments = isCoarse ? yield* measureColumns(edges, replayer, sampler) : noted;

  const columns: Column[] = [];
  let nextEdge = 0;
  for (const { first: step, low, high, prints } of segments) {
    const column = columns.at(-1);
    if (column && step < itemAt(edges, nextEdge)) {
      const range = { low: Math.min(column.low, low), high: Math.max(column.high, high) };
      columns[columns.length - 1] = { ...column, ...range, prints: column.prints || prints };
    } else {
      columns.push({ step: Math.max(step, first), low, high, prints });
      while (itemAt(edges, nextEdge) <= Math.max(step, first)) nextEdge++;
    }
  }
  return columns;
}

function* measureColumns(
  edges: readonly number[],
  replayer: Replayer,
  sampler: SegmentSampler,
): Task<Segment[]> {
  const segments: Segment[] = [];
  const ends = edges.slice(1).map((edge) => edge - 1);
  const final = ends.at(-1) ?? -Infinity;
  for (let done = itemAt(edges, 0) - 1; done < final; done = segments.at(-1)?.last ?? final) {
    yield* replayer.workAt(Math.max(0, done), function* (machine) {
      if (done < 0) segments.push(sampler.here());
      for (const end of ends.filter((each) => each > machine.steps)) {
        const segment = yield* sampler.measure(end, () => replayer.turnIsOver);
        if (segment) segments.push(segment);
        if (replayer.turnIsOver) return;
      }
    });
  }
  return segments;
}

/** The first step of each column that holds a match. */
export function* columnsWithHits(zoom: Zoom, matches: Matches): Task<number[]> {
  const edges = edgesOf(zoom, matches.through);
  const firsts = edges.slice(0, -1);
  if (Math.max(LONG_ZOOM, matches.uncertaintyAt(zoom.to) * FINE_ENOUGH) <= zoom.to - zoom.from)
    return firsts.filter((step, at) => matches.mayHaveBetween(step, itemAt(edges, at + 1) - 1));
  const counts = yield* matches.countsThrough(edges.map((edge) => edge - 1));
  return firsts.filter((_, at) => itemAt(counts, at + 1) > itemAt(counts, at));
}
