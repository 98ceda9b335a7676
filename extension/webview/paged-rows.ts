import type { Picture } from '../../debug-adapter/custom-protocol';
import type { Pause } from './host';
import type { VirtualList } from './virtual-list';

/** Holds the rows around a list's visible part, and fetches others as it scrolls. */
export class PagedRows<Row extends Picture['rows'][number]> {
  /** The pause that the rows belong to. */
  pause: Pause | undefined;

  private start = 0;
  private rows: readonly Row[] = [];
  private fetching: Pause | undefined;

  at(index: number): Row | undefined {
    return this.rows[index - this.start];
  }

  indexOf(test: (row: Row) => boolean): number | undefined {
    const found = this.rows.findIndex(test);
    return found < 0 ? undefined : this.start + found;
  }

  replace(pause: Pause, start: number, rows: readonly Row[]): void {
    [this.pause, this.start, this.rows] = [pause, start, rows];
  }

  /** One request at a time, so that dragging the scroll bar does not queue up pages that nobody sees. */
  async cover(list: VirtualList): Promise<void> {
    const { pause } = this;
    const { start, end } = list.visible;
    const isCovered = end <= start || (this.at(start) !== undefined && this.at(end - 1) !== undefined);
    if (!pause || isCovered || this.fetching === pause) return;
    this.fetching = pause;
    const wanted = windowAround(list);
    const rows = (await pause.ask('tarpit/picture', wanted))?.body.rows ?? [];
    if (this.fetching === pause) this.fetching = undefined;
    if (rows.length === 0) return;
    // A session keeps its language, so these are the same kind of rows as before.
    this.replace(pause, wanted.start, rows as readonly Row[]);
    list.draw();
    await this.cover(list);
  }
}

export function windowAround(list: VirtualList): { start: number; count: number } {
  const { start, end } = list.visible;
  return { start: Math.max(0, start - MARGIN), count: Math.max(0, end - start) + 2 * MARGIN };
}

const MARGIN = 30;
