// The NTFJ stack: a growable ring buffer, so that either end changes in constant time. Empty, it reads as 0.

/** Allocates a ring of `capacity` values. The ring that it returned before may become unusable. */
export type Storage = (capacity: number) => Int32Array;

export const ON_HEAP: Storage = (capacity) => new Int32Array(capacity);

/** The values of a stack at one time, bottom first. */
export type StackValues = Int32Array | Uint8Array;

export class Stack {
  /** Its length is a power of two. */
  ring: Int32Array = new Int32Array(64);
  /** The index in `ring` of the bottom value. */
  low = 0;
  depth = 0;
  private storage: Storage = ON_HEAP;

  /** The value `index` places below the top. */
  peek(index: number): number {
    return index < this.depth ? (this.ring[this.slot(this.depth - 1 - index)] ?? 0) : 0;
  }

  set(index: number, value: number): void {
    this.ring[this.slot(this.depth - 1 - index)] = value;
  }

  push(value: number): void {
    if (this.depth === this.ring.length) this.replace(this.toArray(), 2 * this.depth);
    this.ring[this.slot(this.depth++)] = value;
  }

  pop(): number {
    return this.depth > 0 ? (this.ring[this.slot(--this.depth)] ?? 0) : 0;
  }

  /** Moves `count` values from the bottom to the top, or back if it is negative. Returns how many it copied. */
  rotate(count: number): number {
    const { ring, depth } = this;
    if (depth < 2) return 0;
    const mask = ring.length - 1;
    const turn = Math.abs(count) < depth ? count : count % depth;
    const upwards = turn < 0 ? turn + depth : turn;
    const copies = Math.min(upwards, depth - upwards);
    let { low } = this;
    if (copies === upwards) {
      for (let left = copies; left > 0; left--, low++) ring[(low + depth) & mask] = ring[low & mask] ?? 0;
    } else {
      for (let left = copies; left > 0; left--) ring[--low & mask] = ring[(low + depth) & mask] ?? 0;
    }
    this.low = low & mask;
    return copies;
  }

  /** A copy of the top `count` values, bottom first. */
  toArray(count = this.depth): Int32Array {
    const values = new Int32Array(Math.min(count, this.depth));
    this.copyInto(values);
    return values;
  }

  /** Like `toArray`, but in a quarter of the memory when every value is a byte, as most are. */
  toCompactArray(): StackValues {
    let allBits = 0;
    for (const part of this.parts(this.depth)) {
      for (let index = 0; index < part.length; index++) allBits |= part[index] ?? 0;
    }
    const values = allBits >>> 8 === 0 ? new Uint8Array(this.depth) : new Int32Array(this.depth);
    this.copyInto(values);
    return values;
  }

  replace(values: StackValues, room = values.length): void {
    let capacity = this.ring.length;
    while (capacity < room) capacity *= 2;
    if (capacity > this.ring.length) this.ring = this.storage(capacity);
    this.ring.set(values);
    this.low = 0;
    this.depth = values.length;
  }

  /** Copies the ring into `storage`, which also allocates every later ring. */
  moveTo(storage: Storage): void {
    const ring = storage(this.ring.length);
    ring.set(this.ring);
    this.ring = ring;
    this.storage = storage;
  }

  private copyInto(values: StackValues): void {
    const [first, second] = this.parts(values.length);
    values.set(first);
    values.set(second, first.length);
  }

  /** The top `count` values, as the pieces before and after the ring wraps. */
  private parts(count: number): [Int32Array, Int32Array] {
    const start = this.slot(this.depth - count);
    const first = this.ring.subarray(start, start + count);
    return [first, this.ring.subarray(0, count - first.length)];
  }

  private slot(fromBottom: number): number {
    return (this.low + fromBottom) & (this.ring.length - 1);
  }
}
