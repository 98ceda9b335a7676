export interface Snapshot {
  /** An estimate of the memory that this snapshot alone keeps alive. */
  readonly bytes: number;
  /** Puts the machine that made it back in the saved state. */
  restore(): void;
}

/** What `bytes` of objects and strings cost the process: the collector lets its heap grow to several times what is live. */
export function onHeap(bytes: number): number {
  return 4 * bytes;
}
