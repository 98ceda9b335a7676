import type { CustomRequests } from '../../debug-adapter/custom-protocol';
import { counted, formatCount } from '../numbers';
import { Refresher } from '../refresher';
import { element, phrase, section, setText, span } from './dom';
import { PagedRows, windowAround } from './paged-rows';
import { patiently, type Run } from './run';
import { VirtualList } from './virtual-list';

type Hit = CustomRequests['tarpit/hits']['body']['rows'][number];

/** The hits of one breakpoint or logpoint over the whole run. It turns to each one that the user adds. */
export class HitsPane {
  readonly element: HTMLElement;

  private readonly choice = element('select', { 'aria-label': 'Breakpoint or logpoint' });
  private readonly count = span('quiet');
  private readonly rows = new PagedRows<Hit>();
  private readonly list: VirtualList;
  private readonly pages = new Refresher(() => this.fetchPage());
  private readonly breakpoints = new Refresher(() => this.fetchBreakpoints());
  private breakpointChanges: number | undefined;
  private known: string[] = [];
  /** What the rows are of, and the step that they were last centred on. */
  private shown = { id: NaN, extent: '', step: NaN };

  constructor(private readonly run: Run) {
    const travel = (index: number): unknown => {
      const hit = this.rows.at(index);
      return hit && run.travel(hit.step);
    };
    this.list = new VirtualList(run, {
      id: 'hits',
      role: 'listbox',
      label: 'Hits. Enter goes to the step of one.',
      draw: (index) => this.drawRow(index),
      ready: () => patiently(this.breakpoints.idle.then(() => this.pages.idle)),
      onScroll: () => {
        if (!this.rows.covers(this.list)) this.pages.request();
      },
      onSelect: (index, target) => target && travel(index),
      keys: { Enter: travel, ' ': travel },
    });
    this.choice.addEventListener('change', () => {
      this.pages.request();
    });
    this.element = section('hits', 'Hits', [this.choice, this.count], this.list.element);
  }

  focus(): void {
    this.list.element.focus();
  }

  update(): void {
    this.breakpoints.request();
    this.pages.request();
    this.list.draw();
  }

  private async fetchBreakpoints(): Promise<void> {
    const { breakpointChanges } = this.run.state;
    const answer =
      breakpointChanges !== this.breakpointChanges && (await this.run.ask('tarpit/breakpoints', undefined));
    if (!answer) return;
    const { breakpoints } = answer;
    const labels = breakpoints.map(({ label, isLogpoint }) => (isLogpoint ? `◆ ${label}` : `● ${label}`));
    const added = labels.findLastIndex((label) => !this.known.includes(label));
    const kept = labels.indexOf(this.known[this.choice.selectedIndex] ?? '');
    this.choice.replaceChildren(
      ...breakpoints.map(({ id }, at) => element('option', { value: id }, labels[at])),
    );
    this.choice.selectedIndex = added >= 0 ? added : kept >= 0 ? kept : labels.length - 1;
    this.choice.hidden = labels.length === 0;
    [this.known, this.breakpointChanges] = [labels, breakpointChanges];
    this.shown.extent = '';
    this.pages.request();
  }

  private async fetchPage(): Promise<void> {
    const { run, list, shown } = this;
    if (this.known.length === 0) {
      setText(this.count, 'Add a breakpoint or a logpoint to list its hits.');
      list.resize(0);
      return;
    }
    const wanted = {
      id: Number(this.choice.value),
      extent: run.extent,
      step: run.state.phase === 'playing' ? shown.step : run.step,
    };
    const hasMoved = wanted.id !== shown.id || !Object.is(wanted.step, shown.step);
    if (!hasMoved && wanted.extent === shown.extent && this.rows.covers(list)) return;
    const { start, count } = windowAround(list);
    this.element.ariaBusy = 'true';
    const page = await run.ask('tarpit/hits', { id: wanted.id, start: hasMoved ? undefined : start, count });
    this.element.ariaBusy = 'false';
    if (!page) return;
    this.shown = wanted;
    const known = run.state.run;
    const isWhole = known?.state === 'ends' && page.through >= known.steps;
    setText(this.count, counted(page.total, 'hit') + (isWhole ? '' : ' so far'));
    this.count.title = `In the first ${counted(page.through, 'step')}`;
    this.element.style.setProperty('--step-width', `${formatCount(page.through).length + 5}ch`);
    this.rows.replace(page.start, page.rows);
    list.resize(page.total);
    if (hasMoved)
      list.select(this.rows.indexOf(({ step }) => step >= wanted.step) ?? page.start + page.rows.length - 1);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const hit = this.rows.at(index);
    if (!hit) return undefined;
    const step = `step ${formatCount(hit.step)}`;
    const time = hit.step === this.run.step ? 'present' : hit.step > this.run.step ? 'coming' : 'past';
    const label = phrase(step, hit.message);
    const attributes = { class: `row ${time}`, title: label, 'aria-label': label };
    return element('div', attributes, span('step', step), span('message', hit.message));
  }
}
