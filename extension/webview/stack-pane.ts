import type { Picture, StackRow } from '../../debug-adapter/custom-protocol';
import { element, formatCount, phrase, span } from './dom';
import type { Pause } from './host';
import { followOrigin, itemRow } from './items';
import { PagedRows, windowAround } from './paged-rows';
import { VirtualList } from './virtual-list';

/** NTFJ's stack as rows of bits, top first. */
export class StackPane {
  readonly element: HTMLElement;

  private readonly empty = element('p', { class: 'note' }, 'The stack is empty.');
  private readonly rows = new PagedRows<StackRow>();
  private readonly list: VirtualList;
  private hex = false;

  constructor() {
    const follow = (cause: string | Element | undefined, index: number): boolean =>
      followOrigin(cause, this.rows.pause, this.rows.at(index));
    this.list = new VirtualList({
      id: 'stack',
      role: 'listbox',
      label: 'Stack, top first',
      draw: (index) => this.drawRow(index),
      onScroll: () => void this.rows.cover(this.list),
      onSelect: (index, target) => follow(target, index),
      onOpen: (index) => follow('o', index),
      onKey: follow,
    });
    this.element = element('section', { class: 'pane', hidden: '' }, this.empty, this.list.element);
  }

  get wanted(): { start: number; count: number } {
    return windowAround(this.list);
  }

  show(pause: Pause, picture: Picture & { language: 'ntfj' }, start: number, hex: boolean): void {
    this.hex = hex;
    this.empty.hidden = picture.total > 0;
    this.element.style.setProperty(
      '--index-width',
      `${Math.max(3, formatCount(picture.total - 1).length)}ch`,
    );
    this.rows.replace(pause, start, picture.rows);
    this.list.resize(picture.total);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const row = this.rows.at(index);
    if (!row || !this.rows.pause) return undefined;
    const place = index === 0 ? 'top' : formatCount(index);
    const number = this.hex ? row.value.toString(16).replace(/^-?/, '$&0x') : String(row.value);
    const bytes = (row.bits.match(/.{8}/g) ?? []).map((byte) =>
      span('byte', ...Array.from(byte, (bit) => span(bit === '1' ? 'bit set' : 'bit', bit))),
    );
    return itemRow(
      this.rows.pause,
      row,
      phrase(`${place}: ${number}`, row.character, `bits ${row.bits}`),
      span('index', place),
      span(`bits bytes-${bytes.length}`, ...bytes),
      span('number', number),
      span('character', row.character),
    );
  }
}
