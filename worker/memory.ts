// Tells when a worker's run has used up its share of memory.
import { sampleAllocations } from '../languages/common/allocation-sampler';

const MIB = 2 ** 20;
/** A worker that fills its heap takes the whole tab with it. Browsers allow 2 to 4 GiB, shared with the editor. */
const ROOM = 768 * MIB;
/** So far above the room, a collection is needed to tell. The gap keeps those collections far apart. */
const SUSPECT = 1.125;
/** A verdict that is older, or has been used, may be about a run that has been given up since. */
const FRESH_MS = 500;
const BALLAST_BYTES = 64 * MIB;
const MOST_BALLAST = 16;

/**
 * Returns a worker's `memoryIsLow`. A worker can neither read its heap's size nor collect it, but it is told when
 * an object has been collected. So it follows a sample of the terms, and counts those that outlive a collection.
 */
export function watchMemory(room = ROOM): () => boolean {
  let uncollected = 0;
  /** Each sample belongs to the batch that was open when it was taken. */
  let batch: Batch = { bytes: 0 };
  /** Only a full collection takes an old object, so letting go of one shows when there has been one. */
  const elders = Array.from({ length: 8 }, () => ({}));
  /** Held while one is awaited. Memory outside the heap hastens it, and costs nothing as long as it is not touched. */
  let ballast: ArrayBuffer[] | undefined;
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
    if (!ballast) {
      const isFresh = performance.now() - collectedAt < FRESH_MS;
      collectedAt = -Infinity;
      if (isFresh && uncollected - batch.bytes > room) return true;
      batch = { bytes: 0 };
      ballast = [];
      elders.push({});
      samples.register(elders.shift() ?? {}, () => {
        ballast = undefined;
        collectedAt = performance.now();
      });
    }
    if (ballast.length < MOST_BALLAST) ballast.push(new ArrayBuffer(BALLAST_BYTES));
    return false;
  };
}

interface Batch {
  bytes: number;
}
