// The timeline's drawing: the curve of the state's size, a lane for output, and one for hits and edits.
import type { Column } from '../../debug-adapter/custom-protocol';
import { clamp } from './clamp';
import { element, shape } from './dom';
import { fractionAt, sizeOf, type StepRange } from './step-range';

/** What is known of the run. Just after a zoom, it is still that of the range that was shown before. */
export interface PlotData {
  readonly columns: readonly Column[];
  /** The last step of the last column. */
  readonly through: number;
  readonly hits: readonly number[];
  readonly edits: readonly number[];
}

export class Plot {
  readonly element: HTMLElement;

  private readonly paths = {
    area: shape('path', { class: 'area' }),
    band: shape('path', { class: 'band' }),
    prints: shape('path', { class: 'prints' }),
    hits: shape('path', { class: 'hits' }),
    edits: shape('path', { class: 'edits' }),
  };

  constructor() {
    const drawing = shape('svg', {}, ...Object.values(this.paths));
    const lines = ['future', 'now', 'pointer'].map((name) => element('div', { class: name }));
    this.element = element('div', { class: 'plot' }, drawing, ...lines);
  }

  /** Returns the lowest and the highest value in view. */
  draw(
    range: StepRange,
    { columns, through, hits, edits }: PlotData,
  ): { low: number; high: number } | undefined {
    const { clientWidth: width, clientHeight: height } = this.element;
    const base = height - LANES;
    const x = (step: number): number => round(clamp(fractionAt(range, step), -1, 2) * width);
    const cells = columns
      .map((column, at) => ({
        ...column,
        left: x(column.step),
        right: x(columns[at + 1]?.step ?? through + 1),
      }))
      .filter(({ left, right }) => right >= 0 && left <= width);
    const [low, high] = [
      Math.min(...cells.map(({ low }) => low)),
      Math.max(...cells.map(({ high }) => high)),
    ];
    // A deep stack that changes little would be a flat line if the scale began at 0.
    const floor = low > high / 2 ? Math.max(0, low - Math.max(1, (high - low) / 4)) : 0;
    const y = (value: number): number =>
      round(base - ((base - 3) * (value - floor)) / Math.max(1, high - floor));
    const box = (left: number, right: number, top: number, bottom: number): string =>
      `M${left} ${top}H${right}V${bottom}H${left}z`;
    const tick = (left: number, right: number): string => {
      const [middle, half] = [(left + right) / 2, clamp((right - left) / 2, 1, 2)];
      return box(middle - half, middle + half, base + 3, base + 8);
    };
    const outlines = {
      area: cells.map(({ left, right, high }) => box(left, right, y(high), base)),
      band: cells.map(({ left, right, low, high }) => box(left, right, y(high) - 1, y(low) + 0.5)),
      prints: cells.filter(({ prints }) => prints).map(({ left, right }) => tick(left, right)),
      hits: hits.map((step) => `M${x(step + 0.5) - 3} ${height - HIT_LANE / 2}a3 3 0 1 0 6 0a3 3 0 1 0-6 0z`),
      edits: edits.map((step) => `M${x(step + 0.5)} 0l5 5-5 5-5-5z`),
    };
    for (const [name, parts] of Object.entries(outlines)) {
      this.paths[name as keyof typeof outlines].setAttribute('d', parts.join(''));
    }
    return cells.length > 0 ? { low, high } : undefined;
  }

  /** Moves the line of the present step, or that of the step under the pointer. */
  mark(line: 'now' | 'pointer', range: StepRange, step: number | undefined): void {
    const percent = step === undefined ? -10 : 100 * clamp(fractionAt(range, step + 0.5), -0.1, 1.1);
    // Among many steps, the first and the last would be half outside.
    const isInside = percent >= 0 && percent <= 100;
    this.element.style.setProperty(
      `--${line}`,
      isInside ? `clamp(2px, ${percent}%, 100% - 2px)` : `${percent}%`,
    );
  }

  /** The hit or edit whose mark is under the pointer. Where a pixel holds many steps, only this lets a click land on it. */
  markedAt(
    { clientX, clientY }: MouseEvent,
    range: StepRange,
    { hits, edits }: PlotData,
  ): number | undefined {
    const { left, top, bottom, width } = this.element.getBoundingClientRect();
    const marks = bottom - clientY < HIT_LANE ? hits : clientY - top < 10 ? edits : [];
    const distance = (step: number): number =>
      Math.abs(left + ((step + 0.5 - range.from) * width) / sizeOf(range) - clientX);
    return marks.filter((step) => distance(step) <= 5).sort((a, b) => distance(a) - distance(b))[0];
  }
}

/** The heights, in pixels, of both lanes and of the lower. */
const LANES = 19;
const HIT_LANE = 10;

function round(pixels: number): number {
  return Math.round(pixels * 10) / 10;
}
