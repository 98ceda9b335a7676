// A hash map from numbers, by open addressing with linear probing. `Map` does not serve: when one key is deleted and
// set again and again, as a temporary theorem's is, V8 leaves each deleted entry in the key's chain, and look-ups get
// ever slower.

export class NumberMap<Item extends object> {
  size = 0;
  /** Each key is followed by its item, so that a look-up reads one place in memory. */
  private cells = new Array<number | Item | undefined>(8);
  /** A large map hands its keys to these, which grow one at a time, so that no call waits for all to be copied. */
  private parts: NumberMap<Item>[] | undefined;

  constructor(private readonly splitAt = 2 ** 14) {}

  get(key: number): Item | undefined {
    const part = this.partFor(key);
    if (part) return part.get(key);
    return this.cells[this.cellOf(key) + 1] as Item | undefined;
  }

  set(key: number, item: Item): void {
    const part = this.partFor(key);
    if (part) {
      this.size -= part.size;
      part.set(key, item);
      this.size += part.size;
      return;
    }
    const cell = this.cellOf(key);
    if (this.cells[cell] === undefined) this.size++;
    this.cells[cell] = key;
    this.cells[cell + 1] = item;
    if (4 * this.size > this.cells.length) this.grow();
  }

  delete(key: number): void {
    const part = this.partFor(key);
    if (part) {
      this.size -= part.size;
      part.delete(key);
      this.size += part.size;
      return;
    }
    const { cells } = this;
    const mask = cells.length - 1;
    let hole = this.cellOf(key);
    if (cells[hole] === undefined) return;
    this.size--;
    // Keys that had to pass this cell move back into it, so that a search never stops short of them.
    for (let cell = (hole + 2) & mask; cells[cell] !== undefined; cell = (cell + 2) & mask) {
      if (((cell - this.homeOf(cells[cell] as number)) & mask) < ((cell - hole) & mask)) continue;
      cells[hole] = cells[cell];
      cells[hole + 1] = cells[cell + 1];
      hole = cell;
    }
    cells[hole] = cells[hole + 1] = undefined;
  }

  private partFor(key: number): NumberMap<Item> | undefined {
    return this.parts?.[Math.imul(key, 0x2c1b3c6d) >>> (32 - PART_BITS)];
  }

  /** The cell that holds `key`, or the free one where it would go. */
  private cellOf(key: number): number {
    const { cells } = this;
    let cell = this.homeOf(key);
    while (cells[cell] !== key && cells[cell] !== undefined) cell = (cell + 2) & (cells.length - 1);
    return cell;
  }

  /** From the high bits of a product, so that growing keeps the order of the cells and writes memory in sequence. */
  private homeOf(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> (Math.clz32(this.cells.length) + 1)) & ~1;
  }

  private grow(): void {
    const { cells } = this;
    if (this.size >= this.splitAt)
      this.parts = Array.from({ length: 2 ** PART_BITS }, () => new NumberMap(Infinity));
    this.cells = new Array<number | Item | undefined>(this.parts ? 0 : 2 * cells.length);
    this.size = 0;
    for (let cell = 0; cell < cells.length; cell += 2) {
      if (cells[cell] !== undefined) this.set(cells[cell] as number, cells[cell + 1] as Item);
    }
  }
}

const PART_BITS = 8;
