/** `items` with `item` at its end. A first `push` reserves room for 17 items, and in hot code most lists stay at one. */
export function appended<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  items.push(item);
  return items;
}
