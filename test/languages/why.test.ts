import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeJustification } from '../../languages/tntnt/explain/justification';
import { explainLine } from '../../languages/tntnt/explain/why';
import { implication, leaf, internName } from '../../languages/tntnt/terms/term';
import { runTntnt, tntntPrograms, tntntSource } from '../support/programs';
import { text } from '../support/reference-tntnt';

/** Explains the last line as it is about to run for the first time. */
function why(source: string, input = '') {
  const machine = runTntnt(
    source,
    input,
    source.split('\n').filter((line) => !line.startsWith('$n')).length - 1,
  );
  const { message, missingLines } = explainLine(machine.site, machine);
  return { message, missing: missingLines.map((line) => machine.print(line, 200)) };
}

test.each([
  ['Imp(A,Goal)\nGoal', '', '`Imp(A,Goal)` is a theorem but `A` is not.'],
  [
    'A\nImp(And(Rain,Cold),Rain)',
    '',
    'needs two uses of Metaness; prove this line first: `Imp(And(Rain,#y(Void)),Rain)`.',
  ],
  ['A\nImp(And(C#,#y(Void)),C#)', '', 'would need `C#` for `#x`, but the replacement holds a `#`.'],
  ['And(Imp(#f(A),B),C)\nImp(#f(A),B)', '', 'Separation cannot take it apart: the replacement holds a `#`.'],
  ['$t(1) Imp(A,Goal)\nWait\nGoal', 'A', 'its premise expired at step 2.'],
  ['$t(0) A\nGoal', 'Imp(A,Goal)', 'its premise expired at step 1.'],
  ['$t(0) Imp(#f(A),B)\nImp(C,B)', '', 'its premise expired at step 1.'],
  ['And(A,And(B,C))\nC', '', 'Separation gives only the left side'],
  ['And(And(A,B),C)\nB', '', 'Separation gives only the left side'],
  ['Imp(#f(#g(A)),#f(B))\nImp(F(A),F(B))', '', 'The nearest rule is `Imp(#f(#g(A)),#f(B))`'],
  ['And(Rain,Cold)\nCold', '', 'Separation gives only the left side'],
  [
    'Imp(#f(Cat),#f(Dog))\nImp(P(Cat,Cat),P(Dog,Cat))',
    '',
    'It has `Dog` where `Imp(P(Cat,Cat),P(Dog,Cat))` has `Cat`.',
  ],
  ['Imp(A,#f(Void))\nImp(A,B)', '', 'only a metavariable that occurs left of the outer `Imp`'],
  ['Imp(P(#f(A),#f(B)),Goal)\nImp(P(C,C),Goal)', '', 'its arguments on the left differ'],
  ['Imp(#f(A),Q(#f(#g(A))))\nImp(B,Q(B))', '', 'Metaness cannot fill `#f`: an argument holds a `#`'],
  ['$n:S:Z;\nImp(A,Sum(3))\nSum(4)', 'A', 'It has `3` where `Sum(4)` has `4`.'],
  ['And(#f(a),b)\nImp(And(#f(a),b),b)', '', 'would need `#f(a)` for `#x`, but the replacement holds a `#`.'],
  ['Imp(a,P(#f(a)))\nP(b)', 'a', 'no wildcards. Metaness fills only a metavariable that occurs left'],
  ['Imp(#f(a),P(#f(a)))\nP(b)', '', 'no wildcards: Metaness must fill that in first.'],
  ['Imp(#f(a),P(#f(c)))\nP(a)', '', 'each `a` in the replacement becomes `c`.'],
  ['Imp(#f(a),P(#f(a)))\nP(C#)', '', 'Metaness cannot put `C#` there: the replacement holds a `#`.'],
  ['A', '', "is the program's axiom, so it needs no proof"],
  ['A\nB', '', 'No theorem has the form `Imp(…,B)`'],
  ['Imp(A,B)\nB', 'A', 'follows now by Detachment from `Imp(A,B)` and `A`'],
  ['A\nA', '', '`A` is a theorem: the axiom.'],
  [
    'Imp(Ready(Key),Open(Key))\nOpen($a)',
    'Key',
    'With `$a` as `Key`: `Imp(Ready(Key),Open(Key))` is a theorem but `Ready(Key)` is not.',
  ],
])('%j with the input %j', (source, input, words) => {
  expect(why(source, input).message).toContain(words);
});

test('finds the lines that take the left side out of a conjunction', () => {
  expect(why('And(Rain,Cold)\nRain').missing).toEqual([
    'Imp(And(Rain,#y(Void)),Rain)',
    'Imp(And(Rain,Cold),Rain)',
  ]);
  expect(why('And(And(Rain,Cold),Wet)\nRain').missing).toHaveLength(5);
});

test('offers no lines that would outlast their premise', () => {
  expect(why('$t(2) And(Rain,Cold)\nRain').missing).toEqual([]);
  expect(why('$t(3) And(Rain,Cold)\nRain').missing).toHaveLength(2);
});

test('does not blame Separation for what it can do', () => {
  expect(why('$t(1) And(a,#y(Void))\na').message).not.toContain('Separation cannot');
  expect(why('$t(1) And(And(a,b),a)\na').message).not.toContain('only the left side');
  expect(why('$t(1) And(a,b)\nb', 'Imp(And(#x(Void),#y(Void)),#y(Void))').message).not.toContain('Nothing');
});

test('finds the implication for a goal in the middle of a long list', () => {
  const machine = runTntnt('$n:S:Z;\nImp(Never,At($c))\nAt(15000)', '', 60_001);
  expect(explainLine(1, machine).message).toBe('`Imp(Never,At(15000))` is a theorem but `Never` is not.');
});

test('what rests on a renewal rests on the premises of that renewal', () => {
  const machine = runTntnt('$t(1) a\na\nb', 'Imp(a,b)', 0);
  machine.assume(implication(leaf(internName('a')), leaf(internName('a'))));
  machine.run(3);
  const [a, b] = machine.theorems.inOrder().slice(-2);
  expect([machine.end, a.assumed, b.assumed, a.step]).toEqual(['halted', true, true, 1]);
  expect([a, b].map((theorem) => describeJustification(theorem, machine))).toEqual([
    'Detachment from an assumption and line 1',
    'Detachment from the input and line 2',
  ]);
});

test('the missing lines, put before a line, make it follow', () => {
  let completed = 0;
  fc.assert(
    fc.property(tntntPrograms, ({ lines, input }) => {
      const [axiom, goal] = [lines[0], lines.at(-2)].map(({ tree }) => ({ tree }));
      const before = tntntSource([axiom]);
      const { missing } = why(`${before}\n${text(goal.tree)}`, text(input));
      if (missing.length === 0 || text(goal.tree).includes('$a')) return;
      completed++;
      expect(runTntnt([before, ...missing, text(goal.tree)].join('\n'), text(input), 50)).toMatchObject({
        end: 'halted',
        loop: 0,
      });
    }),
  );
  expect(completed).toBeGreaterThan(5);
});
