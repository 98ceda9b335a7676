// A priority queue, as a binary heap: the item with the least key comes first.
import { itemAt } from './search';

export class Heap<Item extends object> {
  private readonly items: Item[] = [];

  constructor(private readonly keyOf: (item: Item) => number) {}

  get size(): number {
    return this.items.length;
  }

  get first(): Item | undefined {
    return this.items[0];
  }

  add(item: Item): void {
    const { items, keyOf } = this;
    const key = keyOf(item);
    let index = items.length;
    for (let parent; index > 0 && keyOf(itemAt(items, (parent = (index - 1) >> 1))) > key; index = parent)
      items[index] = itemAt(items, parent);
    items[index] = item;
  }

  removeFirst(): void {
    const { items, keyOf } = this;
    const item = items.pop();
    if (!item || items.length === 0) return;
    const key = keyOf(item);
    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && keyOf(itemAt(items, child + 1)) < keyOf(itemAt(items, child))) child++;
      if (keyOf(itemAt(items, child)) >= key) break;
      items[index] = itemAt(items, child);
      index = child;
    }
    items[index] = item;
  }

  /** Removes and returns the first item if its key is at most `key`. */
  takeUpTo(key: number): Item | undefined {
    const { first } = this;
    if (!first || this.keyOf(first) > key) return undefined;
    this.removeFirst();
    return first;
  }
}
