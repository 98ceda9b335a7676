// Tells when Node's heap is nearly full, so that a run can stop before the process crashes.
import { totalmem } from 'node:os';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MIB = 2 ** 20;
/** What V8 keeps for new objects unless a flag says otherwise: never more than either of these. */
const YOUNG_GENERATION = { bytes: 192 * MIB, share: 0.1 };

let room: number | undefined;

/** Large theorems can fill the heap before they reach their limit in number. Stopping is better than crashing. */
export function memoryIsLow(): boolean {
  room ??= roomForLastingObjects();
  if (getHeapStatistics().used_heap_size < 0.8 * room) return false;
  // Much of the heap may be garbage, such as an earlier run. The lower threshold keeps forced collections far apart.
  collectGarbage();
  return getHeapStatistics().used_heap_size > 0.7 * room;
}

/** The heap limit that V8 reports includes the part for new objects, whose size differs among versions of Node. */
function roomForLastingObjects(): number {
  const limit = getHeapStatistics().heap_size_limit;
  const percentage = nodeFlag('max-old-space-size-percentage');
  if (percentage) return (percentage / 100) * Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const [old, semiSpace] = [nodeFlag('max-old-space-size'), nodeFlag('max-semi-space-size')];
  if (old) return Math.min(limit, old * MIB);
  return limit - (3 * semiSpace * MIB || Math.min(YOUNG_GENERATION.bytes, YOUNG_GENERATION.share * limit));
}

/** The number that a flag of Node gives, or 0. The last one counts, and `_` may stand for `-`. */
function nodeFlag(name: string): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ').replaceAll('_', '-');
  return Number([...flags.matchAll(new RegExp(`-${name}[= ]"?([\\d.]+)`, 'g'))].at(-1)?.[1] ?? 0);
}

function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
