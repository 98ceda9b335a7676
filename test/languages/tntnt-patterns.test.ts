import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExpressionReader } from '../../debugger/tntnt/patterns';
import { runTntnt } from '../support/programs';
import { intermittentWorlds, Pair, type World, worlds, written } from '../support/proofs';
import { expand, operandsOf, parse, parts, rewrite, text, type Tree } from '../support/reference-tntnt';

const fits = (pattern: Tree, tree: Tree): boolean =>
  pattern[0] === '?' ||
  (pattern[0] === tree[0] && operandsOf(pattern).every((each, index) => fits(each, operandsOf(tree)[index])));

/** Many theorems of few shapes, which expire, are renewed, and become lasting out of their order. */
const life = fc.constantFrom(undefined, 0, 1, 3, 8, 20, 40);
const crowds = fc
  .tuple(
    fc.constantFrom('Imp(F($c),G($c))', 'Imp(F($c),F(S($c)))', 'F($c)', 'Imp(Go,F(S($c)))'),
    life,
    life,
    life,
    life,
  )
  .map(([axiom, ...lives]): World => {
    const lines = [axiom, 'F($c)', 'F(S($c))', 'F($c)'].map((line, at) => ({
      tree: parse(line),
      life: lives[at],
    }));
    const related = [
      'F(1)',
      'F(4)',
      'F(A)',
      'Imp(F(2),G(2))',
      'Imp(F(3),G(4))',
      'Imp(Go,F($c))',
      'Imp(Go,G($c))',
    ].map(parse);
    return { lines: [...lines, { tree: parse('Never') }], given: [parse('Go')], related };
  });

/** A theorem or a line, with `?` in place of some parts, and `$c` in place of some numbers. */
function patternFrom({ lines, related }: World, [which, blanked, counted]: number[]): Tree {
  const trees = [...related, ...lines.map(({ tree }) => tree)];
  const tree = trees[which % trees.length];
  const blank = parts(tree)[blanked % parts(tree).length];
  const numbers = parts(tree).filter(([name]) => name === 'S' || name === 'Z');
  const counter = numbers[counted % (numbers.length + 1)];
  return rewrite(tree, (part) => {
    if (part === blank || part[0] === '$a') return ['?'];
    return part === counter && ['$c'];
  });
}

const FOR_CROWDS: Tree[] = [['?'], ['Imp', ['F', ['$c']], ['?']]];
const amount = fc.noBias(fc.nat(59));
const moves = fc.array(
  fc.tuple(
    fc.constantFrom('run', 'run', 'run', 'rush', 'save', 'restore', 'restore', 'assume', 'jump'),
    amount,
  ),
  { minLength: 8, maxLength: 24, size: 'max' },
);

test('through expiries, restores and edits, patterns select the theorems that match in the reference', () => {
  const seen = { cut: 0, counted: 0 };
  const choices = fc.array(fc.tuple(amount, amount, amount), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(
      fc.oneof(worlds, intermittentWorlds, crowds, crowds),
      choices,
      moves,
      (world, chosen, walk) => {
        const pair = new Pair(world);
        const reader = new ExpressionReader(pair.machine, { vocabulary: pair.machine.program.vocabulary });
        const patterns = [...FOR_CROWDS, ...chosen.map((each) => patternFrom(world, each))];
        // Each pattern is asked at its own moments, so that it falls behind by more or less.
        const compare = (turn: number) => {
          for (const pattern of patterns.filter((_, index) => turn % (index + 1) === 0)) {
            const { theorems, loop } = pair.reference;
            const closed = expand(pattern, loop);
            const expected = theorems.filter(({ tree }) => fits(closed, tree)).map(({ tree }) => text(tree));
            const query = reader.pattern(text(pattern));
            const most = 1 + (turn % 3);
            const found = [query.theorems(most), query.theorems()].map((list) =>
              list.map(({ term }) => written(term)),
            );
            const [own, right] = [
              [query.count(), ...found],
              [expected.length, expected.slice(0, most), expected],
            ];
            if (JSON.stringify(own) !== JSON.stringify(right)) expect(own, text(pattern)).toEqual(right);
            seen.cut += Number(expected.length > most);
            seen.counted += Number(expected.length > 0 && /\?.*\$c|\$c.*\?/.test(text(pattern)));
          }
        };
        const saved = [pair.save()];
        for (const [move, amount] of walk) {
          if (move === 'run')
            for (let left = 1 + (amount % 9); left > 0 && pair.step(); left--) compare(left);
          if (move === 'rush') for (let left = amount; left > 0 && pair.step();) left--;
          if (move === 'save') saved.push(pair.save());
          if (move === 'restore') saved[amount % saved.length]();
          if (pair.reference.end === 'halted') continue;
          if (move === 'assume')
            pair.assume(expand(world.related[amount % world.related.length], pair.reference.loop));
          if (move === 'jump') pair.jumpTo(amount);
          if (amount % 4 > 0) compare(amount);
        }
      },
    ),
  );
  expect(Math.min(seen.cut, seen.counted)).toBeGreaterThan(100);
});

test.each([
  ['without numerals', 'P(A,$c)\nNever', 'P(?,$c)', ['P(A,3)']],
  ['in a macro from before the last `$n`', '$m:now:$c;\n$n:S:Z;\nP(now,$c)\nNever', 'P(now,?)', ['P(3,3)']],
  ['twice', '$n:S:Z;\nP(P($c,A),S($c))\nNever', 'P(P(S($c),?),S($c))', []],
  ['inside a chain', '$n:S:Z;\nP(A,S(S($c)))\nNever', 'P(?,S($c))', ['P(A,4)']],
])('a pattern with `?` follows `$c` %s', (_, source, pattern, expected) => {
  const machine = runTntnt(source, '', 7);
  const reader = new ExpressionReader(machine, { vocabulary: machine.program.vocabulary });
  const found = reader.pattern(pattern).theorems();
  expect(found.map(({ term }) => machine.print(term, 99))).toEqual(expected);
});
