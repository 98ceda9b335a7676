import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { watchMemory } from '../../worker/memory';
import { binary, leaf, internName } from '../../languages/tntnt/terms/term';

const ROOM = 2 ** 23;
const TERM_BYTES = 48;
const name = internName('F');

/** Makes terms in slices, as a run does. Returns how many rooms' worth it had made when memory was low. */
async function fill(memoryIsLow: () => boolean, rooms: number, keeps: boolean) {
  let term = leaf(name);
  for (let made = 0; made < rooms * ROOM; await nextTurn()) {
    if (!keeps) term = leaf(name);
    for (let count = 0; count < 1000; count++, made += TERM_BYTES) term = binary(name, term, term);
    if (memoryIsLow()) return made / ROOM;
  }
  return undefined;
}

test("a worker's memory is low when terms stay alive, and not for garbage", async () => {
  const memoryIsLow = watchMemory(ROOM);
  expect(await fill(memoryIsLow, 5, false)).toBeUndefined();
  expect(await fill(memoryIsLow, 40, true)).toBeGreaterThan(0.5);
  // That run has been given up.
  expect(await fill(memoryIsLow, 5, false)).toBeUndefined();
});
