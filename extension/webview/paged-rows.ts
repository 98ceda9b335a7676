import type { VirtualList } from './virtual-list';

/** The rows around a list's visible part. */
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

  covers({ visible: { start, end } }: VirtualList): boolean {
    return end <= start || (this.at(start) !== undefined && this.at(end - 1) !== undefined);
  }
}

export function windowAround({ visible: { start, end } }: VirtualList): { start: number; count: number } {
  return { start: Math.max(0, start - MARGIN), count: Math.max(0, end - start) + 2 * MARGIN };
}

const MARGIN = 30;
