import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { describeJustification } from '../../languages/tntnt/explain/justification';
import { TntntMachine, TUNING } from '../../languages/tntnt/machine';
import { IndexedSchema } from '../../languages/tntnt/proof/schema-set';
import { premisesWereDropped, type Theorem } from '../../languages/tntnt/proof/theorem';
import { LONG_PROOFS } from '../support/long-proofs.mjs';
import { runTntnt, tntntPrograms, tntntSource, tntntState } from '../support/programs';
import { ReferenceTntnt, text } from '../support/reference-tntnt';

test('after every step, the machine is exactly where the reference is', () => {
  const uses = { Metaness: 0, Detachment: 0, expired: 0, renewed: 0 };
  fc.assert(
    fc.property(tntntPrograms, ({ lines, input }) => {
      const machine = runTntnt(tntntSource(lines), text(input), 0);
      const reference = new ReferenceTntnt(lines, input);
      while (!reference.end && reference.steps < 30 && JSON.stringify(reference.state).length < 1000) {
        reference.step();
        while (machine.steps < reference.steps) machine.run(1);
        expect(tntntState(machine)).toEqual(reference.state);
        const { added, expired, renewed } = machine.lastStep;
        for (const { rule } of added) uses[rule]++;
        uses.expired += expired.length;
        uses.renewed += renewed.length;
      }
    }),
  );
  for (const kind of ['Metaness', 'Detachment', 'expired', 'renewed'])
    expect(uses[kind], kind).toBeGreaterThan(50);
});

test('a goal with many implications follows as soon as one premise does', () => {
  expect(runTntnt('$n:S:Z;\nImp(P($c),Goal)\nGoal', 'P(40)').loop).toBe(40);
  // Here the premise comes later than its implication.
  const source = '$n:S:Z;\nImp(At($c),Goal)\nImp(Imp(At($c),Goal),At(3))\nAt(3)\nGoal';
  expect(runTntnt(source, 'Imp(Imp(At(30),Goal),At(3))').loop).toBe(30);
});

test('a candidate follows again when its temporary premise, live when the implication came, is back after a gap', () => {
  const source = [
    '$t(1) And(And(G(X),B),$c)',
    '$t(100) And(G(X),B)',
    'Imp(And(And(G(X),B),#y(Void)),And(G(X),B))',
    'Imp(And(And(G(X),B),10),And(G(X),B))',
    'Imp(And(And(G(X),B),30),And(G(X),B))',
    'Imp(And(G(X),#y(Void)),G(X))',
    'Imp(And(G(X),B),G(X))',
    'Imp(And($c,#y(Void)),$c)',
    '$t(1) G($a)',
    'Never',
  ].join('\n');
  const machine = runTntnt(source, 'X', 309);
  const theorems = machine.theorems.inOrder().map(({ term }) => machine.print(term, 99));
  expect(theorems).toHaveLength(40);
  expect(theorems).toContain('G(X)');
});

test('a step over more theorems than one call judges changes nothing until it is whole', () => {
  const machine = runTntnt('Box($a,$c)\nNever', 'Seed', 2 * 9);
  const before = [machine.steps, machine.theorems.size];
  machine.run(1);
  expect([machine.steps, machine.theorems.size]).toEqual(before);
  while (machine.steps === before[0]) machine.run(1);
  expect(machine.theorems.size).toBe(2 * before[1]);
});

test('terms that are exponentially long in print are compared and matched at once', () => {
  const machine = runTntnt('$t(2) Imp($a,$a)\n$t(0) Imp(Imp($a,$a),Imp($a,$a))\nNever', '', 600);
  expect(machine.steps).toBe(600);
  const doubling = runTntnt('Pair($a,$a)\nImp(And($a,#y(Void)),$a) $t(0)\nNever', 'Seed', 300);
  expect(doubling.print(doubling.theorems.inOrder().at(-1).term, 12)).toBe('Pair(Pair(P…');
  expect(doubling.theorems.size).toBe(202);
});

test('a long chain of expired premises is cut, so that it does not stay in memory', () => {
  const source = '$n:S:Z;\n$t(3) Imp(N($c),N(S($c)))\n$t(3) N(S($c))\nNever';
  let theorem = runTntnt(source, 'N(0)', 3 * 2000)
    .theorems.inOrder()
    .at(-1);
  let length = 0;
  for (; theorem.minor; length++) theorem = theorem.minor;
  expect(length).toBeLessThan(300);
  expect(premisesWereDropped(theorem)).toBe(true);
});

test('deep rules that keep the same metavariables as a goal are not tried on it', () => {
  const tries = vi.spyOn(IndexedSchema.prototype, 'find');
  const machine = runTntnt('Imp($a,A)\nImp($a,B)\nB', '', 1200);
  expect(machine.theorems.size).toBe(401);
  expect(tries.mock.calls.length).toBeLessThan(1200);
  expect(runTntnt('A\nImp(And(A,#y(Void)),A)', '', 2).end).toBe('halted');
  expect(tries).toHaveBeenCalled();
});

test('a count of visits starts when it is asked for, and a restore leaves it alone', () => {
  const machine = runTntnt('$n:S:Z;\nP($c)\nQ\nNever', '', 1);
  const [snapshot, visits] = [machine.save(), machine.countVisits()];
  machine.run(4);
  snapshot.restore();
  const later = machine.countVisits();
  machine.run(1);
  expect([...visits(), ...later()]).toEqual([1, 3, 1, 0, 1, 0]);
});

test.each(Object.entries(LONG_PROOFS))(
  'a pass costs the same however long the list is: %s',
  (_, { source, input, passes }) => {
    const machine = runTntnt(source, input(1000), 0);
    while (!machine.end && machine.loop <= 1000) machine.run(1);
    expect(machine.end && machine.loop).toBe(passes(1000));
    expect(machine.tries / 1000).toBeLessThan(20);
  },
);

test.each([2n ** 30n - 3n, 2n ** 30n - 1n, 2n ** 53n, 10n ** 40n])('a numeral near %s is exact', (large) => {
  const rule = (from: bigint, to: bigint) => `Imp(Num(#f(${from})),Out(#f(${to})))`;
  const sum = runTntnt(`$n:S:Z;\n${rule(0n, large)}\nImp(Num($c),Out(${large + 5n}))`);
  expect([sum.end, sum.loop]).toEqual(['halted', 5]);
  // Long enough for the line to be worked backwards.
  const rest = runTntnt(`$n:S:Z;\nIdle($c)\n${rule(large, 0n)}\nImp($a,Out($c))`, `Num(${large + 60n})`, 0);
  rest.assume(rest.templateAt(1).termFor(0));
  while (!rest.end && rest.loop < 100) rest.run(1);
  expect([rest.end, rest.loop]).toEqual(['halted', 60]);
});

test('a list whose old theorems gave up their terms reads the same as one that kept them', () => {
  const { program } = runTntnt(
    '$n:S:Z;\nImp(Go,At($c,$c))\n$t(1) At($c,$c)\nAt(5,$c)\nAt($c,$c)\nNever',
    '',
    0,
  );
  const [released, whole] = [0, Infinity].map((earliest) => {
    const machine = new TntntMachine(program, undefined, {
      ...TUNING,
      wholeTheorems: { earliest, recent: 2 },
    });
    const rows = (theorems: Iterable<Theorem>) =>
      [...theorems].map((each) => [
        machine.print(each.term, 99),
        each.order,
        each.step,
        describeJustification(each, machine),
      ]);
    machine.run(100);
    machine.assume(machine.templateAt(0).termFor(0).left);
    machine.run(100);
    const lists = [rows(machine.theorems), rows(machine.theorems.inOrder())];
    const snapshot = machine.save();
    machine.run(100);
    snapshot.restore();
    return [...lists, rows(machine.theorems)];
  });
  expect(released).toEqual(whole);
  expect(whole[0]).toHaveLength(62);
});
