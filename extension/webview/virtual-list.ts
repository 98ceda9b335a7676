import { clamp, element } from './dom';

export interface ListOptions {
  readonly id: string;
  readonly role: 'listbox' | 'tree';
  readonly label: string;
  /** Undefined while the row is on its way. */
  readonly draw: (index: number) => HTMLElement | undefined;
  readonly onScroll?: () => void;
  /** The user moved the selection, or clicked it. */
  readonly onSelect?: (index: number, target?: Element) => void;
  /** Enter or a double click. */
  readonly onOpen: (index: number) => void;
  /** Returns whether it used the key. */
  readonly onKey?: (key: string, index: number) => boolean;
}

/** A list of any length that draws only its visible rows, and works by keyboard. */
export class VirtualList {
  readonly element: HTMLElement;
  selected = 0;

  private readonly track = element('div', { class: 'track', role: 'presentation' });
  private readonly rows = element('div', { class: 'rows', role: 'presentation' });
  private total = 0;
  /** In pixels of the whole list. The scroll bar follows it, but is too coarse to hold it. */
  private offset = 0;
  private ownScrollTop = 0;

  constructor(private readonly options: ListOptions) {
    const { id, role, label } = options;
    this.track.append(this.rows);
    this.element = element('div', { id, class: 'list', role, 'aria-label': label, tabindex: 0 }, this.track);
    this.listen();
  }

  get visible(): { start: number; end: number } {
    const end = Math.ceil((this.offset + this.element.clientHeight) / ROW_HEIGHT);
    return { start: Math.floor(this.offset / ROW_HEIGHT), end: Math.min(end, this.total) };
  }

  resize(total: number): void {
    this.total = total;
    this.selected = clamp(this.selected, 0, total - 1);
    this.track.style.height = `${Math.min(total * ROW_HEIGHT, TALLEST_ELEMENT)}px`;
    this.scrollTo(this.offset);
  }

  select(index: number): void {
    this.selected = clamp(index, 0, this.total - 1);
    const top = this.selected * ROW_HEIGHT;
    this.scrollTo(Math.min(top, Math.max(this.offset, top + ROW_HEIGHT - this.element.clientHeight)));
  }

  draw(): void {
    const { start, end } = this.visible;
    const rows = Array.from({ length: Math.max(0, end - start) }, (_, at) => this.rowAt(start + at));
    this.rows.replaceChildren(...rows);
    const hidden = this.offset - start * ROW_HEIGHT;
    this.rows.style.top = `${this.element.scrollTop - hidden}px`;
    // The focus stays on the list, so the context menu key finds the selected row's menu there.
    const selected = rows[this.selected - start];
    this.element.setAttribute('aria-activedescendant', selected?.id ?? '');
    this.element.dataset.vscodeContext = selected?.dataset.vscodeContext ?? '{}';
  }

  private rowAt(index: number): HTMLElement {
    const { id, role, draw } = this.options;
    const row = draw(index) ?? element('div', { class: 'row', 'aria-busy': true });
    row.id = `${id}-${index}`;
    row.role = role === 'tree' ? 'treeitem' : 'option';
    row.ariaSelected = String(index === this.selected);
    if (role === 'listbox') [row.ariaPosInSet, row.ariaSetSize] = [String(index + 1), String(this.total)];
    return row;
  }

  private get lastOffset(): number {
    return Math.max(0, this.total * ROW_HEIGHT - this.element.clientHeight);
  }

  /** Pixels of the list for each pixel of the track. */
  private get scale(): number {
    const room = this.track.offsetHeight - this.element.clientHeight;
    return room > 0 ? this.lastOffset / room : 1;
  }

  private scrollTo(offset: number): void {
    this.offset = clamp(offset, 0, this.lastOffset);
    this.element.scrollTop = this.offset / this.scale;
    this.scrolled();
  }

  private scrolled(): void {
    this.ownScrollTop = this.element.scrollTop;
    this.draw();
    this.options.onScroll?.();
  }

  private listen(): void {
    const list = this.element;
    new ResizeObserver(() => {
      this.scrollTo(this.offset);
    }).observe(list);
    list.addEventListener('scroll', () => {
      if (list.scrollTop === this.ownScrollTop) return;
      this.offset = clamp(list.scrollTop * this.scale, 0, this.lastOffset);
      this.scrolled();
    });
    list.addEventListener('wheel', (event) => {
      if (this.scale <= 1) return;
      event.preventDefault();
      this.scrollTo(this.offset + event.deltaY);
    });
    list.addEventListener('mousedown', (event) => {
      this.press(event);
    });
    list.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.useKey(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  /** A press draws the rows anew, so no `click` or `dblclick` would follow it. */
  private press(event: MouseEvent): void {
    const target = event.target as Element;
    const index = this.visible.start + [...this.rows.children].findIndex((row) => row.contains(target));
    if (index < this.visible.start) return;
    event.preventDefault();
    this.element.focus();
    this.select(index);
    if (event.button !== 0) return;
    if (event.detail === 2 && !target.closest('.twistie, .origin')) this.options.onOpen(index);
    else this.options.onSelect?.(index, target);
  }

  private useKey(key: string): boolean {
    if (this.total === 0) return false;
    const page = Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT));
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    if (key in moves) {
      this.select(this.selected + moves[key as keyof typeof moves]);
      this.options.onSelect?.(this.selected);
    } else if (key === 'Enter') {
      this.options.onOpen(this.selected);
    } else {
      return this.options.onKey?.(key, this.selected) ?? false;
    }
    return true;
  }
}

const ROW_HEIGHT = 22;
document.body.style.setProperty('--row-height', `${ROW_HEIGHT}px`);

/** Browsers cut an element off at 2^25 device pixels, which is 1.5 million rows or fewer. */
const TALLEST_ELEMENT = 4_000_000;
