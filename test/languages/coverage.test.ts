import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reachedCounts } from '../../languages/cases/coverage';
import { load } from '../../languages/load';
import { findConstants, spellConstant } from '../../languages/ntfj/constants';
import { withSkips } from '../../languages/ntfj/coverage';
import { memoryFiles } from '../support/files';
import { ReferenceNtfj } from '../support/reference-ntfj';

function covered(source: string, input: number[], maxSteps: number) {
  const { run } = load({ language: 'ntfj', path: 'a', input }, memoryFiles({ a: source }));
  const { machine } = run;
  const visits = machine.countVisits();
  while (!machine.end && machine.steps < maxSteps) machine.run(maxSteps - machine.steps);
  return [...reachedCounts(run, visits(), machine.site)].slice(0, machine.siteCount);
}

test.each([
  ['(*~^)', [97, 98], 99, [3, 2, 2, 2, 1]],
  // It stands inside the loop, so the `(` has not skipped.
  ['(*~^)', [97], 1, [1, 0, 0, 0, 0]],
  // A jump leaves the loop, and not the `(`.
  [`(${spellConstant(12)}^)#`, [1], 99, [...Array(11).fill(1), 0, 1]],
])('%j on %j', (source, input, maxSteps, counts) => {
  expect(covered(source, input, maxSteps)).toEqual(counts);
});

test('a `)` counts its visits and the skips past it, and never more', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'((()))~#$$:', ':|', '~^', '#^', '/^'),
    fc.nat(9),
    fc.constant('#('),
  );
  // A number stands for a jump to the start of a piece, and an odd one for a jump to just after the last `(`, if any.
  const source = fc.array(piece, { minLength: 1, maxLength: 10, size: 'max' }).map((pieces) => {
    const spell = (each, target = 0) => (typeof each === 'string' ? each : `${spellConstant(target)}^`);
    const startOf = (index: number) =>
      pieces
        .slice(0, index)
        .map((each) => spell(each))
        .join('').length;
    return pieces
      .map((each, index) => {
        const afterOpen =
          pieces.slice(0, index).findLastIndex((earlier) => String(earlier).endsWith('(')) + 1;
        return spell(each, startOf(Number(each) % 2 ? afterOpen : Number(each)));
      })
      .join('');
  });
  fc.assert(
    fc.property(source, fc.array(fc.nat(1)), (text, input) => {
      const { machine } = load({ language: 'ntfj', path: 'a', input }, memoryFiles({ a: text })).run;
      const { jumps } = findConstants(machine.program);
      const reference = new ReferenceNtfj(text, input, 'spec');
      const [visits, expected] = [Array(text.length).fill(0), Array(text.length).fill(0)];
      let isExact = true;
      // A run can be stopped after any step, also in the middle of an operand.
      for (let straightFrom = 0; !reference.halted && reference.steps < 60;) {
        const { site } = reference;
        const close = text.indexOf(')', site);
        visits[site]++;
        expected[site]++;
        if (text[site] === '(' && !reference.stack.at(-1) && close >= 0) expected[close]++;
        reference.step();
        const isConstant = jumps.some((jump) => jump.site === site && jump.first >= straightFrom);
        if (text[site] === '^' && !isConstant && text[reference.site - 1] === '(') isExact = false;
        if ('^('.includes(text[site])) straightFrom = reference.site;
        const counts = [...withSkips(machine.program, visits, reference.site)];
        if (isExact) expect(counts).toEqual(expected);
        else expect(counts.filter((count, at) => count > expected[at])).toEqual([]);
      }
    }),
  );
});
