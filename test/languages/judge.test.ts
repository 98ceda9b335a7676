import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judgeErrors, judgeRun } from '../../languages/cases/judge';
import { limitOfFile } from '../../languages/common/diagnostic';
import { SourceFile } from '../../languages/common/source';
import { contrast } from '../../languages/common/wording';
import { load } from '../../languages/load';
import { memoryFiles } from '../support/files';
import { closeName } from '../support/names';

/** A list and a copy of it with one slice replaced, which are often equal, or one the start or the end of the other. */
function closeLists<Item>(item: fc.Arbitrary<Item>, lengths = fc.nat(4)) {
  return lengths.chain((length) =>
    fc
      .tuple(
        fc.array(item, { minLength: length, maxLength: length }),
        fc.nat(2),
        fc.nat(2),
        fc.array(item, { maxLength: 1 }),
        fc.boolean(),
      )
      .map(([list, fromEnd, removed, added, swap]) => {
        const other = list.toSpliced(Math.max(0, length - fromEnd), removed, ...added);
        return swap ? [list, other] : [other, list];
      }),
  );
}

/** Undefined if they are equal. */
function firstDifference(a: readonly unknown[], b: readonly unknown[]) {
  const index = [...a, ...b].findIndex((_, at) => a[at] !== b[at]);
  return index < 0 ? undefined : index;
}

function judged(expected: object, input: number[], output: string) {
  const { run } = load({ language: 'ntfj', path: 'a', input }, memoryFiles({ a: '' }));
  return judgeRun(expected, { run, ending: 'halted', output }, 1);
}

test("an expected `file` is met by the last whole names of the error's path", () => {
  const path = fc.array(closeName, { minLength: 1, maxLength: 2 });
  const separator = fc.constantFrom('/', '\\');
  fc.assert(
    fc.property(path, fc.nat(5), closeName, separator, separator, (names, cut, other, ofError, ofCase) => {
      const error = limitOfFile(new SourceFile(names.join(ofError), ''), '');
      const suffix = Array.from(names.join('/'))
        .slice(-1 - cut)
        .join('')
        .replace(/^\//, '');
      for (const file of [suffix, other]) {
        const wanted = file.split('/');
        const isMet = names.slice(-wanted.length).join() === wanted.join();
        expect(judgeErrors({ errors: [{ file: wanted.join(ofCase) }] }, [error])).toHaveLength(isMet ? 0 : 1);
      }
    }),
  );
});

test('the errors must be those expected, no more and no fewer', () => {
  fc.assert(
    fc.property(closeLists(closeName), ([expected, actual]) => {
      const errors = actual.map((message) => limitOfFile(new SourceFile('', ''), message));
      const [failure] = judgeErrors({ errors: expected.map((message) => ({ message })) }, errors);
      expect(failure?.index).toBe(firstDifference(expected, actual));
    }),
  );
});

test('an output fails at its first wrong character', () => {
  fc.assert(
    fc.property(closeLists(closeName), (lists) => {
      const [expected, actual] = lists.map((list) => list.join(''));
      expect(judged({ output: expected }, [], actual)[0]?.index).toBe(
        firstDifference([...expected], [...actual]),
      );
    }),
  );
});

test('a stack fails at its first wrong value, also past the 100 that a failure lists', () => {
  const lengths = fc.oneof(fc.nat(4), fc.integer({ min: 98, max: 103 }));
  fc.assert(
    fc.property(closeLists(fc.nat(1), lengths), ([stack, actual]) => {
      expect(judged({ stack }, actual.toReversed(), '')[0]?.index).toBe(firstDifference(stack, actual));
    }),
  );
});

test('two texts that differ are shown so, even to a reader who knows only ASCII', () => {
  const letter = fc.oneof(closeName, fc.constantFrom(...' \u00a0\u00ad\u200d\u2009\ufe0f\u0430'));
  // A message shows 120 units of a text.
  const shared = fc.oneof(fc.nat(2), fc.integer({ min: 95, max: 122 }));
  fc.assert(
    fc.property(shared, closeLists(letter), (length, lists) => {
      const [a, b] = lists.map((list) => `${'x'.repeat(length)}${list.join('')}.`);
      fc.pre(a !== b);
      const [shownA, shownB] = contrast(a, b).map((shown) => shown.replace(/\P{ASCII}/gu, ''));
      expect(shownA).not.toBe(shownB);
    }),
  );
});
