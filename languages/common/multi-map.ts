// A map from a number to several items, at the memory cost of a plain map while a key has only one.
import { NumberMap } from './number-map';

/** `Item` must not be a `Set`, which is how several items are stored. */
export class MultiMap<Item extends object> {
  private readonly entries = new NumberMap<Item | Set<Item>>();

  add(key: number, item: Item): void {
    const entry = this.entries.get(key);
    if (entry instanceof Set) entry.add(item);
    else this.entries.set(key, entry ? new Set([entry, item]) : item);
  }

  delete(key: number, item: Item): void {
    const entry = this.entries.get(key);
    if (entry instanceof Set) entry.delete(item);
    if (entry instanceof Set ? entry.size === 0 : entry === item) this.entries.delete(key);
  }

  has(key: number, item: Item): boolean {
    const entry = this.entries.get(key);
    return entry instanceof Set ? entry.has(item) : entry === item;
  }

  count(key: number): number {
    const entry = this.entries.get(key);
    return entry instanceof Set ? entry.size : Number(entry !== undefined);
  }

  get(key: number): Iterable<Item> {
    const entry = this.entries.get(key);
    return entry instanceof Set ? entry : entry ? [entry] : NONE;
  }
}

const NONE: readonly never[] = [];
