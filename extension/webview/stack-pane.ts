import type { Picture, StackRow } from '../../debug-adapter/custom-protocol';
import { counted, formatCount } from '../numbers';
import { phrase, section, setText, span } from './dom';
import { isOriginButton, itemRow } from './items';
import { PagedRows, windowAround } from './paged-rows';
import type { Run } from './run';
import { VirtualList } from './virtual-list';
import type { WhyTree } from './why-tree';

/** NTFJ's stack as rows of bits, top first. The tree explains the selected value. */
export class StackPane {
  readonly element: HTMLElement;

  private readonly count = span('quiet');
  private readonly rows = new PagedRows<StackRow>();
  private readonly list: VirtualList;
  private hex = false;
  private isEmpty = true;

  constructor(
    private readonly run: Run,
    private readonly tree: WhyTree,
    fetchRows: () => Promise<void>,
  ) {
    const goToOrigin = (index: number): unknown => {
      const row = this.rows.at(index);
      return row && run.travel(row.address);
    };
    this.list = new VirtualList(run, {
      id: 'stack',
      role: 'listbox',
      label: 'Stack, top first. The selected value is explained under Why.',
      draw: (index) => this.drawRow(index),
      onScroll: () => {
        if (!this.rows.covers(this.list)) void fetchRows();
      },
      onSelect: (index, target) => {
        if (isOriginButton(target)) return goToOrigin(index);
        tree.unpin();
        this.explainSelected();
        return undefined;
      },
      keys: {
        Enter: goToOrigin,
        o: goToOrigin,
        w: () => {
          tree.focus();
        },
      },
    });
    this.element = section('items', 'Stack', [this.count], this.list.element);
  }

  get wanted(): { start: number; count: number } {
    return windowAround(this.list);
  }

  show({ total, rows }: Picture & { language: 'ntfj' }, start: number, hex: boolean): void {
    [this.hex, this.isEmpty] = [hex, total === 0];
    setText(this.count, total > 0 ? counted(total, 'value') : 'empty');
    this.element.style.setProperty('--index-width', `${Math.max(3, formatCount(total - 1).length)}ch`);
    this.element.style.setProperty(
      '--number-width',
      `${Math.max(3, ...rows.map((row) => this.numberOf(row).length))}ch`,
    );
    this.rows.replace(start, rows);
    this.list.resize(total);
    this.explainSelected();
  }

  private explainSelected(): void {
    const row = this.rows.at(this.list.selected);
    // A play would move on before the answer came.
    if (this.run.state.phase === 'playing') this.tree.follow(undefined, 'shows when the play pauses');
    else if (this.isEmpty) this.tree.follow(undefined, 'for a value, or a character of the output');
    else if (row) this.tree.follow(row.address, row.index === 0 ? 'top' : `stack[${row.index}]`);
  }

  private numberOf({ value }: StackRow): string {
    return this.hex ? value.toString(16).replace(/^-?/, '$&0x') : String(value);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const row = this.rows.at(index);
    if (!row) return undefined;
    const place = index === 0 ? 'top' : formatCount(index);
    const number = this.numberOf(row);
    const bytes = (row.bits.match(/.{8}/g) ?? []).map((byte) =>
      span('byte', ...Array.from(byte, (bit) => span(bit === '1' ? 'bit set' : 'bit', bit))),
    );
    return itemRow(
      this.run,
      row,
      phrase(`${place}: ${number}`, row.character, `bits ${row.bits}`),
      span('index', place),
      span(`bits bytes-${bytes.length}`, ...bytes),
      span('number', number),
      span('character', row.character),
    );
  }
}
