// A saved state of a machine, and the estimate of its memory.

export interface Snapshot {
  /** An estimate of the memory that this snapshot alone keeps alive. */
  readonly bytes: number;
  /** Puts the machine that made it back in the saved state. */
  restore(): void;
}

/** The memory that `bytes` of live objects cost: the garbage collector lets the heap grow to several times what is live. */
export function onHeap(bytes: number): number {
  return 4 * bytes;
}
