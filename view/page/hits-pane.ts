// The hits of one breakpoint or logpoint over the whole run. It turns to each one that the user adds.
import type { ListedBreakpoint, Match } from '../../debug-adapter/custom-protocol';
import { grouped, plural } from '../../languages/common/wording';
import type { AnswerTo } from '../client/adapter-link';
import { element, section, setText, span } from './dom';
import { type Page, PagedRows, pageFor } from './paged-rows';
import { orTimeout, type ShownRun } from './shown-run';
import { VirtualList } from './virtual-list';

export class HitsPane {
  readonly element: HTMLElement;

  private readonly choice = element('select', { 'aria-label': 'Breakpoint or logpoint' });
  private readonly count = span('quiet');
  private readonly rows = new PagedRows<Match>();
  private readonly list: VirtualList;
  private listed: readonly ListedBreakpoint[] = [];
  /** The breakpoint and the step that the list is centred on. `page` is unknown until the adapter has found that step. */
  private centre:
    { readonly id: number; readonly step: number; readonly moves: number; page?: Page } | undefined;
  private drawn: AnswerTo<'tarpit/hits'> | undefined;

  constructor(private readonly run: ShownRun) {
    const travel = (index: number): unknown => {
      const hit = this.rows.at(index);
      return hit && run.travel(hit.step);
    };
    this.list = new VirtualList(run, {
      id: 'hits',
      role: 'listbox',
      label: 'Hits. Enter goes to the step of one.',
      draw: (index) => this.drawHit(index),
      ready: () => orTimeout(run.answers.answered('tarpit/breakpoints', 'tarpit/hits')),
      onSelect: (index, target) => target && travel(index),
      keys: { Enter: travel, ' ': travel },
    });
    this.choice.addEventListener('change', run.redraw);
    this.element = section('hits', 'Hits', [this.choice, this.count], this.list.element);
  }

  focus(): void {
    this.list.element.focus();
  }

  draw(): void {
    const { answers } = this.run;
    const listed = answers.get('tarpit/breakpoints', undefined)?.breakpoints;
    if (listed && listed !== this.listed) this.offer(listed);
    this.choice.hidden = this.listed.length === 0;
    if (this.listed.length === 0) {
      setText(this.count, 'Add a breakpoint or a logpoint to list its hits.');
      if (this.drawn) this.list.resize(0);
      this.drawn = undefined;
    } else if (listed) {
      this.drawPage(Number(this.choice.value));
    }
    this.element.ariaBusy = String(answers.isWaitingFor('tarpit/hits'));
  }

  private offer(listed: readonly ListedBreakpoint[]): void {
    const [before, labels] = [this.listed.map(labelOf), listed.map(labelOf)];
    const added = labels.findLastIndex((label) => !before.includes(label));
    const kept = labels.indexOf(before[this.choice.selectedIndex] ?? '');
    this.choice.replaceChildren(...listed.map(({ id }, at) => element('option', { value: id }, labels[at])));
    this.choice.selectedIndex = added >= 0 ? added : kept >= 0 ? kept : labels.length - 1;
    this.listed = listed;
  }

  private drawPage(id: number): void {
    const { run, list } = this;
    const hasMoved = run.step !== this.centre?.step && run.state.phase !== 'playing';
    if (id !== this.centre?.id || hasMoved) {
      this.centre = { id, step: run.step, moves: run.state.moves };
      list.draw();
    }
    const { centre } = this;
    const wanted = centre.page ? pageFor(list, centre.page) : { count: pageFor(list).count };
    const hits = run.answers.get('tarpit/hits', { id, ...wanted }, centre.moves);
    if (!hits || (hits === this.drawn && centre.page)) return;
    const isCentring = !centre.page;
    centre.page = { start: hits.start, count: wanted.count };
    this.showRows(hits);
    const next = this.rows.indexOf(({ step }) => step >= centre.step);
    if (isCentring) list.select(next ?? hits.start + hits.rows.length - 1);
  }

  private showRows(hits: AnswerTo<'tarpit/hits'>): void {
    const { known } = this.run.state;
    const isWhole = known?.state === 'ends' && hits.through >= known.steps;
    this.drawn = hits;
    setText(this.count, plural(hits.total, 'hit') + (isWhole ? '' : ' so far'));
    this.count.title = `In the first ${plural(hits.through, 'step')}`;
    this.element.style.setProperty('--step-width', `${grouped(hits.through).length + 5}ch`);
    this.rows.replace(hits.start, hits.rows);
    this.list.resize(hits.total);
  }

  private drawHit(index: number): HTMLElement | undefined {
    const hit = this.rows.at(index);
    if (!hit) return undefined;
    const step = `step ${grouped(hit.step)}`;
    const time = hit.step === this.run.step ? 'present' : hit.step > this.run.step ? 'coming' : 'past';
    const label = hit.message ? `${step}, ${hit.message}` : step;
    const attributes = { class: `row ${time}`, title: label, 'aria-label': label };
    return element('div', attributes, span('step', step), span('message', hit.message));
  }
}

function labelOf({ label, isLogpoint }: ListedBreakpoint): string {
  return `${isLogpoint ? '◆' : '●'} ${label}`;
}
