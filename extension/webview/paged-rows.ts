import type { VirtualList } from './virtual-list';

export interface Page<Row> {
  readonly start: number;
  readonly rows: readonly Row[];
}

export type PageSource<Row> = (start: number, count: number) => Promise<Page<Row> | undefined>;

/** Holds the rows around a list's visible part, and fetches others as it scrolls. */
export class PagedRows<Row> {
  private page: Page<Row> = { start: 0, rows: [] };
  private source: PageSource<Row> | undefined;
  private fetching: PageSource<Row> | undefined;

  constructor(private readonly onArrival: () => void) {}

  at(index: number): Row | undefined {
    return this.page.rows[index - this.page.start];
  }

  indexOf(test: (row: Row) => boolean): number | undefined {
    const found = this.page.rows.findIndex(test);
    return found < 0 ? undefined : this.page.start + found;
  }

  replace(page: Page<Row>, source: PageSource<Row>): void {
    this.page = page;
    this.source = source;
  }

  /** One request at a time, so that dragging the scroll bar does not queue up pages that nobody sees. */
  async cover(list: VirtualList): Promise<void> {
    const { source } = this;
    const { start, end } = list.visible;
    const isCovered = end <= start || (this.at(start) !== undefined && this.at(end - 1) !== undefined);
    if (!source || isCovered || this.fetching === source) return;
    this.fetching = source;
    const wanted = windowAround(list);
    const page = await source(wanted.start, wanted.count);
    if (this.fetching === source) this.fetching = undefined;
    if (!page?.rows.length || source !== this.source) return;
    this.page = page;
    list.draw();
    this.onArrival();
    await this.cover(list);
  }
}

export function windowAround(list: VirtualList): { start: number; count: number } {
  const { start, end } = list.visible;
  return { start: Math.max(0, start - MARGIN), count: Math.max(0, end - start) + 2 * MARGIN };
}

const MARGIN = 30;
