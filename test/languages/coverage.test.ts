import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reachedCounts } from '../../languages/cases/coverage';
import { load } from '../../languages/load';
import { findConstants, spellConstant } from '../../languages/ntfj/constants';
import { memoryFiles } from '../support/files';
import { ReferenceNtfj } from '../support/reference-ntfj';

function covered(source: string, input: number[], maxSteps: number) {
  const { run } = load({ language: 'ntfj', path: 'a', input }, memoryFiles({ a: source }));
  const { machine } = run;
  const visits = machine.countVisits();
  while (!machine.end && machine.steps < maxSteps) machine.run(maxSteps - machine.steps);
  const counts = [...reachedCounts(run, visits(), machine.site)].slice(0, machine.siteCount);
  return { counts, program: machine.program };
}

test.each([
  ['(*~^)', [97, 98], 99, [3, 2, 2, 2, 1]],
  // It stands inside the loop, so the `(` has not skipped.
  ['(*~^)', [97], 1, [1, 0, 0, 0, 0]],
  // A jump leaves the loop, and not the `(`.
  [`(${spellConstant(12)}^)#`, [1], 99, [...Array(11).fill(1), 0, 1]],
])('%j on %j', (source, input, maxSteps, counts) => {
  expect(covered(source, input, maxSteps).counts).toEqual(counts);
});

test('a `)` counts its visits and the skips past it, and never more', () => {
  const piece = fc.oneof(
    fc.constantFrom(...'((()))~#$$:', ':|', '~^', '#^', '/^'),
    fc.nat(30).map((target) => `${spellConstant(target)}^`),
  );
  const source = fc.array(piece, { minLength: 1, maxLength: 12, size: 'max' }).map((list) => list.join(''));
  fc.assert(
    fc.property(source, fc.array(fc.nat(1)), fc.nat(200), (text, input, maxSteps) => {
      const { counts, program } = covered(text, input, maxSteps);
      const { jumps } = findConstants(program);
      const machine = new ReferenceNtfj(text, input, 'spec');
      const expected = Array(text.length).fill(0);
      let isExact = true;
      for (let straightFrom = 0; !machine.halted && machine.steps < maxSteps; ) {
        const { site } = machine;
        const close = text.indexOf(')', site);
        expected[site]++;
        if (text[site] === '(' && !machine.stack.at(-1) && close >= 0) expected[close]++;
        machine.step();
        const isConstant = jumps.some((jump) => jump.site === site && jump.first >= straightFrom);
        if (text[site] === '^' && !isConstant && text[machine.site - 1] === '(') isExact = false;
        if ('^('.includes(text[site])) straightFrom = machine.site;
      }
      if (isExact) expect(counts).toEqual(expected);
      else expect(counts.filter((count, site) => count > expected[site])).toEqual([]);
    }),
  );
});
