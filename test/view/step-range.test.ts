import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fractionAt, holding, sizeOf, stepAt, zoomed } from '../../view/page/step-range';

const runs = fc
  .oneof(fc.nat(100), fc.integer({ min: 0, max: 1e12 }))
  .chain((last) => fc.record({ last: fc.constant(last), step: fc.integer({ min: 0, max: last }) }));

test('zooming in on any step ends with it wide enough to pick, and zooming out with the whole run', () => {
  fc.assert(
    fc.property(runs, fc.constantFrom(0.25, 0.5, 0.9), ({ last, step }, factor) => {
      let range = { from: 0, to: last };
      while (sizeOf(range) > 16) {
        const closer = zoomed(range, factor, step, last);
        expect(sizeOf(closer)).toBeLessThan(sizeOf(range));
        expect([closer.from <= step && step <= closer.to, closer.from >= 0, closer.to <= last]).not.toContain(
          false,
        );
        range = closer;
      }
      expect(stepAt(range, fractionAt(range, step + 0.5))).toBe(step);
      expect(zoomed(range, Infinity, step, last)).toEqual({ from: 0, to: last });
    }),
  );
});

test('a zoomed range follows a step that leaves it, and keeps its size', () => {
  expect(holding({ from: 10, to: 29 }, 29, 99)).toEqual({ from: 10, to: 29 });
  expect(holding({ from: 10, to: 29 }, 50, 99)).toEqual({ from: 40, to: 59 });
  expect(holding({ from: 10, to: 29 }, 99, 99)).toEqual({ from: 80, to: 99 });
});
