import { getHeapStatistics } from 'node:v8';

/** The part of the heap limit that is for new objects, and so no use to a growing proof. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

/** Large theorems can fill the heap before they reach their limit in number. Stopping is better than crashing. */
export function memoryIsLow(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > 0.85 * (limit - YOUNG_GENERATION_BYTES);
}
