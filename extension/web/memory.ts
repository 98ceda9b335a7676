import { sampleAllocations } from '../../languages/common/census';

const MIB = 2 ** 20;
/** A worker that fills its heap takes the whole tab with it. Browsers allow 2 to 4 GiB, shared with the editor. */
const ROOM = 768 * MIB;
/** So far above the room, a collection is needed to tell. The gap keeps those collections far apart. */
const SUSPECT = 1.125;
/** A verdict that is older, or has been used, may be about a run that has been given up since. */
const FRESH_MS = 500;

/**
 * Returns a worker's `memoryIsLow`. A worker can neither read its heap's size nor collect it, but it is told when
 * an object has been collected. So it follows a sample of the terms, and counts those that outlive a collection.
 */
export function watchMemory(room = ROOM): () => boolean {
  let uncollected = 0;
  /** Each sample belongs to the batch that was open when it was taken. */
  let batch: Batch = { bytes: 0 };
  let isAwaiting = false;
  let wasFull = false;
  let collectedAt = -Infinity;
  const samples = new FinalizationRegistry<() => void>((forget) => {
    forget();
  });
  sampleAllocations((object, bytes) => {
    const own = batch;
    own.bytes += bytes;
    uncollected += bytes;
    samples.register(object, () => {
      own.bytes -= bytes;
      uncollected -= bytes;
    });
  });

  return () => {
    if (uncollected < SUSPECT * room) return false;
    if (!isAwaiting) {
      const isFull = performance.now() - collectedAt < FRESH_MS && uncollected - batch.bytes > room;
      collectedAt = -Infinity;
      // The first collection may have begun before a restart, and then it spares the run that was given up.
      if (isFull && wasFull) return true;
      wasFull = isFull;
      isAwaiting = true;
      batch = { bytes: 0 };
      samples.register({}, () => {
        isAwaiting = false;
        collectedAt = performance.now();
      });
    }
    // Memory outside the heap hastens a collection, and costs nothing while it is not touched.
    new ArrayBuffer(64 * MIB);
    return false;
  };
}

interface Batch {
  bytes: number;
}
