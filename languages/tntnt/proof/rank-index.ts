// A hash index from a term to the ranks of the lasting theorems that may be that term, or conclude it. Ranks come in
// rising order, and the caller compares the terms, since only hashes are stored.
//
// It is many small tables, so that no step waits for all of it to be rehashed. Terms of about the same size share a
// few tables: as a proof counts upwards, those that it uses stay in the processor's cache.
import type { Term } from '../terms/term';

export class RankIndex {
  private readonly tables: (Table | undefined)[] = [];

  get(term: Term, role: Role): readonly number[] {
    return this.tables[tableOf(term)]?.get(term.hash ^ role) ?? NONE;
  }

  /** `rank` must not be below any that it holds. */
  add(term: Term, role: Role, rank: number): void {
    const key = tableOf(term);
    const { tables } = this;
    while (tables.length <= key) tables.push(undefined);
    // A table will probably get as many keys as its counterpart in the band before, and growing is slow.
    const table = (tables[key] ??= new Table(rank, tables[Math.max(0, key - TABLES_PER_BAND)]?.size ?? 0));
    table.add(term.hash ^ role, rank);
  }

  keepBelow(rank: number): void {
    for (const [key, table] of this.tables.entries()) {
      if (!table || table.lowest >= rank) this.tables[key] = undefined;
      else if (table.highest >= rank) table.keepBelow(rank);
    }
  }
}

/** A role says whether the term is the whole theorem or its conclusion. The key is the term's hash XOR the role. */
export const WHOLE = 0;
export const CONCLUSION = -1;
type Role = typeof WHOLE | typeof CONCLUSION;

/**
 * A band is 1,024 consecutive sizes of term. Implications get half of its tables to themselves: an implication is
 * larger than its sides, so it reaches a band long before they do.
 */
const TABLES_PER_BAND = 8;
const MOST_TABLES = 2 ** 15;

function tableOf({ size, hash, name }: Term): number {
  return ((size >> 10) * TABLES_PER_BAND + (name.isImp ? 4 : 0) + (hash & 3)) & (MOST_TABLES - 1);
}

/** One typed array, by open addressing, so the garbage collector never walks it. */
class Table {
  size = 0;
  /** No rank that it holds is above this, or below `lowest`. */
  highest = 0;
  /** Each key is followed by its rank plus 1, or by the complement of an index into `shared`. A free cell has 0. */
  private cells: Int32Array;
  private shared: number[][] = [];

  constructor(
    readonly lowest: number,
    expected: number,
  ) {
    // Two cells for each key, and half as many again to spare.
    this.cells = new Int32Array(2 << (32 - Math.clz32((1.5 * Math.min(expected, 1023)) | 7)));
  }

  get(key: number): readonly number[] {
    const value = this.cells[this.cellOf(key) + 1] ?? 0;
    return value > 0 ? [value - 1] : value === 0 ? NONE : (this.shared[~value] ?? NONE);
  }

  add(key: number, rank: number): void {
    const { cells, shared } = this;
    this.highest = rank;
    const cell = this.cellOf(key);
    const value = cells[cell + 1] ?? 0;
    if (value < 0) shared[~value]?.push(rank);
    else if (value > 0) cells[cell + 1] = ~(shared.push([value - 1, rank]) - 1);
    else {
      cells[cell] = key;
      cells[cell + 1] = rank + 1;
      if (8 * ++this.size > 3 * cells.length) this.rebuild(2 * cells.length, Infinity);
    }
  }

  keepBelow(rank: number): void {
    this.rebuild(this.cells.length, rank);
  }

  /** The cell that holds `key`, or the free one where it would go. */
  private cellOf(key: number): number {
    const { cells } = this;
    // From the high bits of a product, so that growing keeps the order of the cells and writes memory in sequence.
    // The role is left out: a goal is looked up in both, and they then share one read from memory.
    let cell = (Math.imul(key ^ (key >> 31), 0x9e3779b1) >>> (Math.clz32(cells.length) + 1)) & ~1;
    while (cells[cell + 1] !== 0 && cells[cell] !== key) cell = (cell + 2) & (cells.length - 1);
    return cell;
  }

  private rebuild(length: number, limit: number): void {
    const { cells, shared } = this;
    this.cells = new Int32Array(length);
    this.shared = [];
    this.size = 0;
    for (let old = 0; old < cells.length; old += 2) {
      let value = cells[old + 1] ?? 0;
      if (value < 0) {
        const ranks = shared[~value] ?? [];
        while ((ranks.at(-1) ?? -1) >= limit) ranks.pop();
        value = ranks.length > 0 ? ~(this.shared.push(ranks) - 1) : 0;
      }
      if (value === 0 || value > limit) continue;
      const key = cells[old] ?? 0;
      const cell = this.cellOf(key);
      this.cells[cell] = key;
      this.cells[cell + 1] = value;
      this.size++;
    }
  }
}

const NONE: readonly number[] = [];
