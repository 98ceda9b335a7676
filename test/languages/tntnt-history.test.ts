import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pair, worlds } from '../support/proofs';
import { numeral, parse, text, type Tree } from '../support/reference-tntnt';

const moves = fc.array(
  fc.tuple(
    fc.constantFrom(
      'run',
      'run',
      'run',
      'run',
      'save',
      'save',
      'restore',
      'restore',
      'assume',
      'jump',
      'peek',
    ),
    fc.noBias(fc.nat(59)),
  ),
  { minLength: 8, maxLength: 30, size: 'max' },
);

/** Makes the moves, and compares the machine with the reference after each step and each move. */
function follow(pair: Pair, related: Tree[], walk: [string, number][]) {
  const compare = () => {
    const [found, expected] = pair.views();
    if (found !== expected) expect(found).toBe(expected);
  };
  const saved = [pair.save()];
  for (const [move, amount] of walk) {
    if (move === 'run') for (let left = 1 + (amount % 15); left > 0 && pair.step(); left--) compare();
    if (move === 'save') saved.push(pair.save());
    if (move === 'restore') saved[amount % saved.length]();
    if (pair.reference.end === 'halted') continue;
    if (move === 'assume') pair.assume(related[amount % related.length]);
    if (move === 'jump') pair.jumpTo(amount);
    if (move === 'peek' && !pair.reference.end) {
      const ahead = pair.reference.copy();
      ahead.step();
      const { added, renewed, restated } = ahead.lastStep;
      expect(pair.machine.willSkip()).toBe(added.length + renewed.length === 0 && !restated);
    }
    compare();
  }
}

test('through restores and edits, the proofs and the reports are those of the reference', () => {
  fc.assert(fc.property(worlds, moves, (world, walk) => follow(new Pair(world), world.related, walk)));
});

test('so they are for a goal with many implications, whose premises come and go', () => {
  const premise = (value: number): Tree => ['P', numeral(value), ['A']];
  const crowds = fc.record({
    lives: fc.array(fc.option(fc.nat(9), { nil: undefined, freq: 3 }), { minLength: 2, maxLength: 2 }),
    axiom: fc.constantFrom('A', 'Imp(P($c,A),Goal)', 'P(S(S($c)),A)', 'Imp(P(S($c),A),Goal)'),
    goal: fc.constantFrom('Goal', '$a', 'Goal'),
    first: fc.nat(9),
  });
  fc.assert(
    fc.property(crowds, moves, ({ lives, axiom, goal, first }, walk) => {
      const lines = [
        { tree: parse(axiom), life: lives[0] },
        { tree: parse(goal), life: lives[1] },
        { tree: parse('Never') },
      ];
      const related = Array.from({ length: 9 }, (_, index) => premise(first + 8 - index));
      const given = related.map((each): Tree => ['Imp', each, ['Goal']]);
      follow(new Pair({ lines, given, related }), related, walk);
    }),
  );
});

test('a theorem that is not marked as assumed is one without the assumption too', () => {
  let marked = 0;
  fc.assert(
    fc.property(worlds, (world) => {
      const [helped, alone] = [new Pair(world), new Pair({ ...world, given: [] })];
      while (helped.machine.steps < 25 && helped.step() && alone.step()) {
        const theorems = helped.machine.theorems.inOrder();
        marked += theorems.filter(({ assumed, renewal }) => assumed && renewal).length;
        if (alone.reference.end) break;
        const proved = new Set(alone.reference.theorems.map(({ tree }) => text(tree)));
        const unmarked = helped.reference.theorems.filter((_, index) => !theorems[index].assumed);
        if (!helped.reference.end)
          expect(unmarked.map(({ tree }) => text(tree)).filter((each) => !proved.has(each))).toEqual([]);
      }
    }),
  );
  expect(marked).toBeGreaterThan(50);
});
