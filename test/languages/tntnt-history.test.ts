import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intermittentWorlds, Pair, worlds } from '../support/proofs';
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

/** Most use an agenda on the shortest list. Some also give it up, or start it afresh, at every chance. */
const tunings = fc.record({
  triesPerRun: fc.constantFrom(256, 3),
  wholeTheorems: fc.constant({ earliest: 0, recent: 1 }),
  fewestTheorems: fc.constantFrom(0, 0, 0, 0, 6),
  workBudget: fc.constantFrom(1000, 1000, 1000, 0.5),
  spareCapacity: fc.constantFrom(1000, 1000, 1000, -10),
});

/** Makes the moves, and compares the machine with the reference after each step and each move. */
function follow(pair: Pair, related: Tree[], walk: [string, number][]) {
  const compare = () => {
    const [found, expected] = pair.views();
    if (found !== expected) expect(found).toBe(expected);
  };
  // A machine that has no snapshot yet keeps less.
  const saved = walk[0][1] % 3 === 0 ? [] : [pair.save()];
  for (const [move, amount] of walk) {
    if (move === 'run') for (let left = 1 + (amount % 15); left > 0 && pair.step(); left--) compare();
    if (move === 'save') saved.push(pair.save());
    if (move === 'restore') saved[amount % saved.length]?.();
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
  fc.assert(
    fc.property(worlds, moves, tunings, (world, walk, tuning) =>
      follow(new Pair(world, tuning), world.related, walk),
    ),
  );
});

test('so they are when premises expire and come back some passes later', () => {
  fc.assert(
    fc.property(intermittentWorlds, moves, tunings, (world, walk, tuning) => {
      // An edit or a restore starts an agenda afresh, so first come enough passes without one.
      const straight = Array(3).fill(['run', 14]);
      const withAgenda = { ...tuning, fewestTheorems: 0, workBudget: 1000, spareCapacity: 1000 };
      follow(new Pair(world, withAgenda), world.related, [walk[0], ...straight, ...walk.slice(1, 7)]);
    }),
  );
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
    fc.property(crowds, moves, tunings, ({ lives, axiom, goal, first }, walk, tuning) => {
      const lines = [
        { tree: parse(axiom), life: lives[0] },
        { tree: parse(goal), life: lives[1] },
        { tree: parse('Never') },
      ];
      const related = Array.from({ length: 9 }, (_, index) => premise(first + 8 - index));
      const given = related.map((each): Tree => ['Imp', each, ['Goal']]);
      follow(new Pair({ lines, given, related }, tuning), related, walk);
    }),
  );
});

test('so they are among many rules that differ only in their arguments', () => {
  const small = fc.constantFrom(...['0', '1', '2', '3', 'A', 'F(1)', 'F(A)', 'P(1,A)', 'P(1,2)', 'P(A,0)']);
  const families = fc.record({
    shape: fc.constantFrom('Imp(X,Y)', 'Imp(F(X),S(Y))', 'Imp(P(X,X),P(X,Y))'),
    rules: fc.array(fc.tuple(small, small), { minLength: 4, maxLength: 10 }),
    axiom: fc.constantFrom(['0', '$c'], ['$c', '0'], ['$c', 'S($c)'], ['F($c)', 'A']),
    goals: fc.array(
      fc.tuple(
        fc.oneof(small, fc.constantFrom('$c', 'F($c)', '$a')),
        fc.oneof(small, fc.constantFrom('$c', 'S($c)', '$a')),
      ),
      { minLength: 1, maxLength: 2 },
    ),
    facts: fc.array(small, { maxLength: 3 }),
    life: fc.option(fc.nat(12), { nil: undefined, freq: 2 }),
  });
  fc.assert(
    fc.property(families, moves, tunings, ({ shape, rules, axiom, goals, facts, life }, walk, tuning) => {
      const fill = ([x, y]: readonly string[]) =>
        parse(shape.replaceAll('X', () => x).replaceAll('Y', () => y));
      const rule = (pair: readonly string[]) => fill(pair.map((argument) => `#f(${argument})`));
      const lines = [
        { tree: rule(axiom), life },
        ...goals.map((goal) => ({ tree: fill(goal), life: 0 })),
        { tree: parse('Never') },
      ];
      const given = [...rules.map(rule), ...facts.map(parse)];
      follow(new Pair({ lines, given, related: given }, tuning), given, walk);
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
