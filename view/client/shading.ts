// The scale by which an editor shades each command or proof line for how often it runs.
import type { KnownRun, VisitRow } from '../../debug-adapter/custom-protocol';

/** In percent. The first is for a single visit. The others divide the counts up to the highest on a logarithmic scale. */
export const STRENGTHS = [18, 40, 60, 80, 100];
/** The strongest shade is not for a handful of visits, even if nothing has more. */
const HOT = 20;
/** In lines. The pages on screen are shaded, and one on each side. */
const PAGE = 100;

/** One of `STRENGTHS`, or `never` for what is dimmed. `most` is the highest count in the program. */
export function shadeOf(
  { count, isPassed }: VisitRow,
  most: number,
  known: KnownRun | undefined,
): number | 'never' | undefined {
  // Until the run is known to its end, a command may yet get its turn.
  if (count === 0) return !isPassed && known?.state === 'ends' ? 'never' : undefined;
  const heat = Math.log(count) / Math.log(Math.max(most, HOT));
  return STRENGTHS[Math.ceil(heat * (STRENGTHS.length - 1))];
}

/** The lines to ask `tarpit/visitCounts` for. Those on screen, from `first` to `last`, count from 0. */
export function linesToShade(first: number, last: number): { line: number; endLine: number } {
  return {
    line: Math.max(0, Math.floor(first / PAGE) - 1) * PAGE + 1,
    endLine: (Math.floor(last / PAGE) + 2) * PAGE,
  };
}
