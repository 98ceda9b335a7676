import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NumberMap } from '../../languages/common/number-map';

test('after any changes, it holds what a Map does', () => {
  // Keys that differ by 2^32 want the same cell.
  const keys = [
    ...Array.from({ length: 30 }, (_, key) => (key % 10) + 2 ** 32 * Math.floor(key / 10)),
    Infinity,
  ];
  const changes = fc.array(fc.tuple(fc.boolean(), fc.constantFrom(...keys)), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(changes, fc.constantFrom(4, Infinity), (changes, splitAt) => {
      const [map, expected] = [new NumberMap(splitAt), new Map()];
      for (const [index, [sets, key]] of changes.entries()) {
        for (const each of [map, expected]) {
          if (sets) each.set(key, { index });
          else each.delete(key);
        }
      }
      expect([map.size, keys.map((key) => map.get(key))]).toEqual([
        expected.size,
        keys.map((key) => expected.get(key)),
      ]);
    }),
  );
});
