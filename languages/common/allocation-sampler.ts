// Samples allocations, about one in each 256 KiB. A web worker has no heap statistics, so its host estimates the live
// memory from which of the sampled objects have not been collected.

/** `bytes` is how much the sampled object stands for. */
export type Sampler = (object: object, bytes: number) => void;

/** Call it for each object of a kind that no limit bounds, with about the memory that it alone takes. */
export function noteAllocation(object: object, bytes: number): void {
  if ((untilSample -= bytes) < 0) takeSample(object);
}

export function sampleAllocations(chosen: Sampler): void {
  sampler = chosen;
}

const MEAN_GAP_BYTES = 2 ** 18;

let sampler: Sampler | undefined;
let untilSample = MEAN_GAP_BYTES;

/** The gaps vary, so that a loop cannot hide what it keeps between two samples. */
function takeSample(object: object): void {
  let bytes = 0;
  for (; untilSample < 0; bytes += MEAN_GAP_BYTES) untilSample += (2 * MEAN_GAP_BYTES * Math.random()) | 0;
  sampler?.(object, bytes);
}
