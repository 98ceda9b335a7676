// The arithmetic of the timeline's zoom: which steps are in sight, and where each one is drawn.
import { clamp } from './clamp';

/** The steps from `from` through `to`, each with an equal share of the timeline's width. */
export interface StepRange {
  readonly from: number;
  readonly to: number;
}

export function sizeOf({ from, to }: StepRange): number {
  return to - from + 1;
}

/** Where a step's share begins, from 0 at the left edge to 1 at the right. */
export function fractionAt(range: StepRange, step: number): number {
  return (step - range.from) / sizeOf(range);
}

export function stepAt(range: StepRange, fraction: number): number {
  return clamp(range.from + Math.floor(fraction * sizeOf(range)), range.from, range.to);
}

/** `factor` times as many steps, with `anchor` staying where it is. `last` is the run's last step. */
export function zoomed(range: StepRange, factor: number, anchor: number, last: number): StepRange {
  const round = factor < 1 ? Math.floor : Math.ceil;
  const size = Math.min(Math.max(round(sizeOf(range) * factor), FEWEST_STEPS), last + 1);
  const fraction = clamp(fractionAt(range, anchor + 0.5), 0, 1);
  return startingAt(anchor - Math.min(size - 1, Math.floor(fraction * size)), size, last);
}

export function shifted(range: StepRange, steps: number, last: number): StepRange {
  return startingAt(range.from + steps, Math.min(sizeOf(range), last + 1), last);
}

/** The range itself if it holds the step, or else one of its size with the step in the middle. */
export function holding(range: StepRange, step: number, last: number): StepRange {
  const isHeld = range.from <= step && step <= range.to;
  return shifted(range, isHeld ? 0 : step - stepAt(range, 0.5), last);
}

const FEWEST_STEPS = 16;

function startingAt(step: number, size: number, last: number): StepRange {
  const from = clamp(step, 0, last + 1 - size);
  return { from, to: from + size - 1 };
}
