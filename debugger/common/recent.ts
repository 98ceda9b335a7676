// Keeps a map to its most recently set entries.

/** Sets `key` as the newest entry, and drops the oldest ones past `maxSize`. */
export function setRecent<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, maxSize: number): void {
  map.delete(key);
  map.set(key, value);
  for (const oldest of map.keys()) {
    if (map.size <= maxSize) break;
    map.delete(oldest);
  }
}
