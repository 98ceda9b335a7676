// A list of any length that draws only its visible rows, and works by keyboard.
//
// A row may wrap to any height, and 2^26 rows are taller than an element can be, so a row's offset is never computed.
// The position is a fraction instead: at 30% of the scroll bar, the point 30% through the rows is put at 30% of the list's
// height. That is right at both ends, and needs the size of no row that is out of sight.
import type { Thing } from '../../debug-adapter/custom-protocol';
import { clamp } from './clamp';
import { element } from './dom';
import type { Action, ShownRun } from './shown-run';

export interface ListOptions {
  readonly id: string;
  readonly role: 'listbox' | 'tree';
  readonly label: string;
  /** Undefined while the row is on its way. */
  readonly draw: (index: number) => HTMLElement | undefined;
  /** What the row's context menu is about. */
  readonly thingAt?: (index: number) => Thing | undefined;
  /** Keys wait for it. */
  readonly ready?: () => Promise<unknown>;
  /** The user moved the selection, or clicked `target`. */
  readonly onSelect: (index: number, target?: Element) => unknown;
  /** Each gets the selected row. A double click is Enter. */
  readonly keys: Readonly<Record<string, (index: number) => unknown>>;
}

export class VirtualList {
  readonly element: HTMLElement;
  selected = 0;

  private readonly track = element('div', { class: 'track', role: 'presentation' });
  private readonly rows = element('div', { class: 'rows', role: 'presentation' });
  private total = 0;
  /** From 0 to 1. The scroll bar follows it, but is too coarse to hold it. */
  private progress = 0;
  private ownScrollTop = 0;
  private wasSelectionShown = true;
  private drawnFrom = 0;

  constructor(
    private readonly run: ShownRun,
    private readonly options: ListOptions,
  ) {
    const { id, role, label } = options;
    this.track.append(this.rows);
    this.element = element('div', { id, class: 'list', role, 'aria-label': label, tabindex: 0 }, this.track);
    this.element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    this.listen();
  }

  get visible(): { start: number; end: number } {
    const offset = this.progress * Math.max(0, this.total * ROW_HEIGHT - this.height);
    const end = Math.ceil((offset + this.height) / ROW_HEIGHT) + 1;
    return { start: Math.max(0, Math.floor(offset / ROW_HEIGHT) - 1), end: Math.min(end, this.total) };
  }

  resize(total: number): void {
    const offset = this.progress * this.range;
    this.total = total;
    this.selected = clamp(this.selected, 0, total - 1);
    this.scrollTo(offset);
  }

  select(index: number): void {
    this.selected = clamp(index, 0, this.total - 1);
    const top = this.selected * ROW_HEIGHT;
    this.draw();
    if (!this.showsSelection)
      this.scrollTo(clamp(this.progress * this.range, top + ROW_HEIGHT - this.height, top));
    if (!this.showsSelection) this.scrollTo((this.range * this.selected) / Math.max(1, this.total - 1));
  }

  draw(): void {
    const { start, end } = this.visible;
    const rows = Array.from({ length: Math.max(0, end - start) }, (_, at) => this.rowAt(start + at));
    this.rows.replaceChildren(...rows);
    this.drawnFrom = start;
    this.placeRows();
    // The focus stays on the list, so the context menu key finds the selected row's menu there.
    const selected = rows[this.selected - start];
    this.element.setAttribute('aria-activedescendant', selected?.id ?? '');
    this.run.offerMenu(this.element, this.options.thingAt?.(this.selected));
  }

  private get height(): number {
    return this.element.clientHeight;
  }

  /** How far the list scrolls, in pixels. */
  private get range(): number {
    const wrapped = this.rows.offsetHeight - this.rows.children.length * ROW_HEIGHT;
    return Math.max(0, this.total * ROW_HEIGHT + wrapped - this.height);
  }

  private get showsSelection(): boolean {
    const row = this.rows.children[this.selected - this.drawnFrom]?.getBoundingClientRect();
    const { top, bottom } = this.element.getBoundingClientRect();
    return row !== undefined && row.top >= top - 1 && row.bottom <= bottom + 1;
  }

  private placeRows(): void {
    const rows = [...this.rows.children] as HTMLElement[];
    const height = this.rows.offsetHeight + (this.total - rows.length) * ROW_HEIGHT;
    this.track.style.height = `${Math.min(height, TALLEST_ELEMENT)}px`;
    this.element.scrollTop = this.progress * (this.track.offsetHeight - this.height);
    this.ownScrollTop = this.element.scrollTop;
    this.rows.style.top = `${this.ownScrollTop - this.hiddenAbove(rows)}px`;
    this.wasSelectionShown = this.showsSelection;
  }

  /** The pixels of the drawn rows that lie above the list's top edge. */
  private hiddenAbove(rows: HTMLElement[]): number {
    if (rows.length === this.total) return this.progress * this.range;
    const point = this.progress * this.total - this.drawnFrom;
    const at = clamp(Math.floor(point), 0, rows.length - 1);
    const { offsetTop = 0, offsetHeight = 0 } = rows[at] ?? {};
    return offsetTop + (point - at) * offsetHeight - this.progress * this.height;
  }

  private rowAt(index: number): HTMLElement {
    const { id, role, draw, thingAt } = this.options;
    const row = draw(index) ?? element('div', { class: 'row', 'aria-busy': true });
    this.run.offerMenu(row, thingAt?.(index));
    row.id = `${id}-${index}`;
    row.role = role === 'tree' ? 'treeitem' : 'option';
    row.ariaSelected = String(index === this.selected);
    if (role === 'listbox') [row.ariaPosInSet, row.ariaSetSize] = [String(index + 1), String(this.total)];
    return row;
  }

  private scrollTo(offset: number): void {
    this.moveTo(this.range > 0 ? offset / this.range : 0);
  }

  private moveTo(progress: number): void {
    this.progress = clamp(progress, 0, 1);
    this.draw();
    // Other rows may be needed now.
    this.run.redraw();
  }

  private listen(): void {
    const list = this.element;
    new ResizeObserver(() => {
      const keepsSelection = this.wasSelectionShown;
      const { start, end } = this.visible;
      // Mostly the list has only grown or shrunk to fit the rows that it has just drawn.
      if (start === this.drawnFrom && end - start === this.rows.children.length) this.placeRows();
      else this.moveTo(this.progress);
      if (keepsSelection && !this.showsSelection) this.select(this.selected);
    }).observe(list);
    list.addEventListener('scroll', () => {
      if (list.scrollTop !== this.ownScrollTop)
        this.moveTo(list.scrollTop / Math.max(1, list.scrollHeight - this.height));
    });
    list.addEventListener('wheel', (event) => {
      // Drawing sets the scroll position, which would cut the browser's own smooth scrolling short.
      event.preventDefault();
      this.scrollTo(this.progress * this.range + event.deltaY);
    });
    list.addEventListener('mousedown', (event) => {
      this.press(event);
    });
    this.bindKeys();
  }

  private bindKeys(): void {
    const { ready, onSelect, keys } = this.options;
    const move =
      (distance: () => number) =>
      (index: number): unknown => {
        this.select(index + distance());
        return onSelect(this.selected);
      };
    const page = (): number => Math.max(1, Math.floor(this.height / ROW_HEIGHT));
    const all = {
      ArrowUp: move(() => -1),
      ArrowDown: move(() => 1),
      PageUp: move(() => -page()),
      PageDown: move(page),
      Home: move(() => -Infinity),
      End: move(() => Infinity),
      ...keys,
    };
    const whenReady =
      (act: (index: number) => unknown): Action =>
      async () => {
        await ready?.();
        if (this.total > 0) await act(this.selected);
      };
    this.run.bindKeys(
      this.element,
      Object.fromEntries(Object.entries(all).map(([key, act]) => [key, whenReady(act)])),
    );
  }

  /** A press draws the rows anew, so no `click` or `dblclick` would follow it. */
  private press(event: MouseEvent): void {
    const target = event.target as Element;
    const at = [...this.rows.children].findIndex((row) => row.contains(target));
    if (at < 0) return;
    const index = this.drawnFrom + at;
    const isDouble = event.detail === 2 && !target.closest('.twistie, .to-origin');
    event.preventDefault();
    this.element.focus();
    this.select(index);
    if (event.button !== 0) return;
    this.run.inTurn(() =>
      isDouble ? this.options.keys.Enter?.(index) : this.options.onSelect(index, target),
    );
  }
}

const ROW_HEIGHT = 19;

/** Browsers cut an element off at 2^25 device pixels, which is 1.5 million rows or fewer. */
const TALLEST_ELEMENT = 4_000_000;
