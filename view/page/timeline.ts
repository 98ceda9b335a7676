// The slider that spans the known run. It zooms, so that any one step among billions can be picked.
import type { KnownRun } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import { clamp } from './clamp';
import { element, setText, span } from './dom';
import { Plot, type PlotData } from './plot';
import type { ShownRun } from './shown-run';
import { holding, shifted, sizeOf, stepAt, type StepRange, zoomed } from './step-range';

export class TimelineSlider {
  readonly element: HTMLElement;
  /** The present step in words, for the row above. */
  readonly position = span('position');

  private readonly plot = new Plot();
  private readonly labels = { from: span('end'), scale: span('key measure'), to: span('end') };
  private readonly keys = {
    prints: span('key prints', 'output'),
    hits: span('key hits', 'hits'),
    edits: span('key edits', 'edits'),
  };
  private readonly window = span('window');
  private data: PlotData = { columns: [], through: 0, hits: [], edits: [] };
  /** Undefined for the whole run, however it grows. */
  private zoom: StepRange | undefined;
  private lastShown = 0;
  private pointedAt: number | undefined;
  /** Where a drag has got to. Only its latest place is visited. */
  private draggedTo: number | undefined;

  constructor(private readonly run: ShownRun) {
    const { from, scale, to } = this.labels;
    const attributes = {
      role: 'slider',
      tabindex: 0,
      'aria-label': 'Timeline',
      'aria-valuemin': 0,
      'aria-description': KEYS,
    };
    this.element = element(
      'div',
      { class: 'timeline', ...attributes },
      this.plot.element,
      element('div', { class: 'overview' }, this.window),
      element('div', { class: 'axis' }, from, span('keys', scale, ...Object.values(this.keys)), to),
    );
    new ResizeObserver(run.redraw).observe(this.element);
    this.listenToKeys();
    this.listenToPointer();
  }

  focus(): void {
    this.element.focus();
  }

  draw(): void {
    const { step, answers, state } = this.run;
    if (this.zoom && step !== this.lastShown) this.zoom = holding(this.zoom, step, this.last);
    this.lastShown = step;
    if (this.zoom) this.zoom = sizeOf(this.zoom) <= this.last ? shifted(this.zoom, 0, this.last) : undefined;
    const columns = Math.min(Math.floor(this.plot.element.clientWidth / 2), MOST_COLUMNS);
    if (state.known && columns > 0) {
      const curve = answers.getOrLatest('tarpit/plot', { ...this.range, columns });
      const hits = answers.getOrLatest('tarpit/hitMarks', { ...this.range, columns });
      this.data = {
        columns: curve?.answer.columns ?? [],
        through: curve?.args.to ?? 0,
        hits: hits?.answer.steps ?? [],
        edits: state.known.edits,
      };
    }
    this.drawPlot();
    this.drawPosition();
  }

  zoomBy(factor: number, anchor = this.run.step): void {
    this.show(zoomed(holding(this.range, anchor, this.last), factor, anchor, this.last));
  }

  private get last(): number {
    return Math.max(this.run.state.known?.steps ?? 0, this.run.step);
  }

  private get range(): StepRange {
    return this.zoom ?? { from: 0, to: this.last };
  }

  private show(zoom: StepRange): void {
    this.zoom = zoom;
    this.run.redraw();
  }

  private drawPlot(): void {
    const { range, last, labels, keys, data } = this;
    const { known } = this.run.state;
    const scale = this.plot.draw(range, data);
    setText(labels.from, grouped(range.from));
    setText(
      labels.to,
      grouped(range.to) + (range.to === last && known?.state === 'goesOn' ? ' and on →' : ''),
    );
    setText(labels.scale, `${known?.measure ?? ''} ${scale ? describeSpread(scale) : ''}`);
    keys.prints.hidden = !data.columns.some(({ prints }) => prints);
    keys.hits.hidden = data.hits.length === 0;
    keys.edits.hidden = data.edits.length === 0;
    this.element.classList.toggle('zoomed', this.zoom !== undefined);
    this.window.style.left = `${(100 * range.from) / (last + 1)}%`;
    this.window.style.width = `${(100 * sizeOf(range)) / (last + 1)}%`;
  }

  private drawPosition(): void {
    const { range, last, pointedAt } = this;
    const { known } = this.run.state;
    const step = this.draggedTo ?? this.run.step;
    const [present, rest] = [`Step ${grouped(step)}`, ` of ${grouped(last)}${describeEnd(known)}`];
    this.plot.mark('now', range, step);
    this.plot.mark('pointer', range, pointedAt);
    this.element.ariaValueMax = String(last);
    this.element.ariaValueNow = String(step);
    this.element.ariaValueText = this.position.title = present + rest;
    const column =
      pointedAt === undefined ? undefined : this.data.columns.findLast((each) => each.step <= pointedAt);
    const pointed = pointedAt === undefined ? undefined : `Go to step ${grouped(pointedAt)}`;
    const value = column && known ? `: ${known.measure} ${describeSpread(column)}` : '';
    const isPointing = pointed !== undefined && pointedAt !== step;
    if (this.position.textContent === (isPointing ? pointed + value : present + rest)) return;
    this.position.replaceChildren(
      ...(isPointing ? [pointed, span('quiet', value)] : [element('b', {}, present), span('quiet', rest)]),
    );
  }

  private listenToKeys(): void {
    const { run } = this;
    // Past the end of a run that goes on, there is still a step to go to.
    const by = (steps: number): Promise<void> =>
      run.travel(clamp(run.step + steps, 0, run.state.known?.state === 'ends' ? this.last : Infinity));
    const page = (): number => Math.ceil(sizeOf(this.range) / 10);
    const zoomBy = (factor: number) => (): void => {
      this.zoomBy(factor);
    };
    run.bindKeys(this.element, {
      ArrowLeft: () => by(-1),
      ArrowRight: () => by(1),
      PageUp: () => by(-page()),
      PageDown: () => by(page()),
      Home: () => run.travel(0),
      End: () => run.travel(this.last),
      ...Object.fromEntries(['+', '=', 'ArrowUp'].map((key) => [key, zoomBy(1 / 4)])),
      ...Object.fromEntries(['-', 'ArrowDown'].map((key) => [key, zoomBy(4)])),
      0: zoomBy(Infinity),
      ' ': () => {
        run.host.perform({ kind: 'playOrPause' });
      },
    });
  }

  private listenToPointer(): void {
    const area = this.plot.element;
    const stepUnder = (event: MouseEvent): number => {
      const { left, width } = area.getBoundingClientRect();
      return (
        this.plot.markedAt(event, this.range, this.data) ?? stepAt(this.range, (event.clientX - left) / width)
      );
    };
    const point = (event: MouseEvent | undefined): void => {
      this.pointedAt = event && stepUnder(event);
      this.drawPosition();
    };
    area.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      area.setPointerCapture(event.pointerId);
      this.dragTo(stepUnder(event));
    });
    area.addEventListener('pointermove', (event) => {
      if (area.hasPointerCapture(event.pointerId)) this.dragTo(stepUnder(event));
      point(event);
    });
    area.addEventListener('pointerleave', () => {
      point(undefined);
    });
    this.element.addEventListener('keydown', () => {
      point(undefined);
    });
    this.element.addEventListener('wheel', (event) => {
      event.preventDefault();
      const sideways = event.shiftKey
        ? event.deltaX + event.deltaY
        : Math.abs(event.deltaX) > Math.abs(event.deltaY)
          ? event.deltaX
          : 0;
      const steps =
        Math.sign(sideways) * Math.ceil((Math.abs(sideways) * sizeOf(this.range)) / area.clientWidth);
      if (steps !== 0) this.show(shifted(this.range, steps, this.last));
      else this.zoomBy(2 ** (event.deltaY / PIXELS_TO_DOUBLE), stepUnder(event));
      point(event);
    });
  }

  private dragTo(step: number): void {
    const isQueued = this.draggedTo !== undefined;
    if (this.run.state.phase === 'running' && !isQueued) return;
    this.draggedTo = step;
    this.drawPosition();
    if (isQueued) return;
    this.run.inTurn(
      async () => {
        for (let visited; this.draggedTo !== undefined && this.draggedTo !== visited;) {
          await this.run.travel((visited = this.draggedTo));
          await this.run.settled();
        }
      },
      () => {
        this.draggedTo = undefined;
        this.drawPosition();
      },
    );
  }
}

const KEYS =
  'Left and Right move a step, and Page Up and Page Down a tenth. Plus and minus zoom. Space plays.';
const MOST_COLUMNS = 2000;
const PIXELS_TO_DOUBLE = 100;

function describeEnd(known: KnownRun | undefined): string {
  if (known?.state === 'ends') return `, where it ${known.ending ?? 'ends'}`;
  return known?.state === 'goesOn' ? ', and the run goes on' : ', looking ahead…';
}

function describeSpread({ low, high }: { low: number; high: number }): string {
  return low === high ? grouped(low) : `${grouped(low)}–${grouped(high)}`;
}
