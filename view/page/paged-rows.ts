// The rows that a long list has at hand: those around its visible part.
import type { VirtualList } from './virtual-list';

export interface Page {
  readonly start: number;
  readonly count: number;
}

const MARGIN = 30;

export class PagedRows<Row> {
  private start = 0;
  private rows: readonly Row[] = [];

  at(index: number): Row | undefined {
    return this.rows[index - this.start];
  }

  indexOf(test: (row: Row) => boolean): number | undefined {
    const found = this.rows.findIndex(test);
    return found < 0 ? undefined : this.start + found;
  }

  replace(start: number, rows: readonly Row[]): void {
    [this.start, this.rows] = [start, rows];
  }
}

/** `page` as long as it holds all that is visible, so that a little scrolling asks for nothing. Else one that does. */
export function pageFor({ visible: { start, end } }: VirtualList, page?: Page): Page {
  if (page && page.start <= start && end <= page.start + page.count) return page;
  return { start: Math.max(0, start - MARGIN), count: Math.max(0, end - start) + 2 * MARGIN };
}
