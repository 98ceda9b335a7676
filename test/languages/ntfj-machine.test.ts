import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compileFormula } from '../../languages/common/evaluate';
import { parseFormula } from '../../languages/common/parse-formula';
import { type Condition, stopsAt } from '../../languages/common/machine';
import { DEFAULT_TUNING } from '../../languages/ntfj/fast/fast-path';
import { Provenance } from '../../languages/ntfj/provenance';
import { ROOT } from '../support/files';
import { anyTuning, byte, constant, eagerNtfj, ntfjPrograms, ntfjState, TIERS } from '../support/programs';
import { ReferenceNtfj } from '../support/reference-ntfj';
import { countTiers, expectEveryTier } from '../support/tiers';

function conditionOn(text: string, read): Condition {
  const formula = parseFormula(text);
  const values = new Map(['top', 'depth', 'steps', 'ip'].map((name) => [name, () => read()[name]]));
  const lists = new Map([['stack', (index: number) => read().at(index)]]);
  const evaluate = compileFormula(formula, { values, lists, functions: new Map() });
  return { formula, holds: () => Boolean(evaluate()) };
}

const operand = fc.constantFrom(
  'top',
  'depth',
  'steps',
  'ip',
  'stack[1]',
  'stack[70]',
  '0',
  '1',
  '7',
  '-top',
  '!depth',
  'true',
  '4294967297',
);
const operator = fc.constantFrom(
  ...'== != < <= > >= + - * & | ^ << >> >>> && ||'.split(' '),
  '% 5 ==',
  '/ 2 >',
);
const conditions = fc.tuple(operand, operator, operand, operator, operand).map((words) => words.join(' '));

test('under any budgets and stops, the machine is exactly where the reference is', () => {
  const tiers = countTiers();
  const breakpoints = fc.array(fc.tuple(fc.nat(60), fc.option(conditions)), { maxLength: 3 });
  const hazards = fc.subarray(['emptyPop', 'jumpPastEnd']);
  const budgets = fc.array(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2000 })), {
    minLength: 30,
    maxLength: 30,
  });

  fc.assert(
    fc.property(ntfjPrograms, breakpoints, hazards, budgets, (program, breakpoints, hazards, budgets) => {
      const machine = eagerNtfj(program, anyTuning(program));
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      const { stack } = machine;
      const ofMachine = () => ({
        top: stack.peek(0),
        depth: stack.depth,
        steps: machine.steps,
        ip: machine.site,
        at: (index) => stack.peek(index),
      });
      const ofReference = () => ({
        top: reference.top,
        depth: reference.stack.length,
        steps: reference.steps,
        ip: reference.site,
        at: (index) => reference.stack.at(-1 - index) ?? 0,
      });
      const sites = new Map(breakpoints.map(([site, text]) => [site % machine.siteCount, text]));
      const conditionsBy = (read) =>
        new Map([...sites].filter(([, text]) => text).map(([site, text]) => [site, conditionOn(text, read)]));
      const stops = {
        ...stopsAt(machine.siteCount, sites.keys()),
        conditions: conditionsBy(ofMachine),
        hazards: new Set(hazards),
      };
      const expected = conditionsBy(ofReference);
      const mustStop = () =>
        reference.halted ||
        (sites.has(reference.site) && (expected.get(reference.site)?.holds() ?? true)) ||
        (hazards.includes('emptyPop') && reference.popsEmpty) ||
        (hazards.includes('jumpPastEnd') && reference.jumpsPastEnd);

      for (const budget of budgets) {
        if (reference.halted) break;
        const limit = reference.steps + budget;
        do reference.step();
        while (reference.steps < limit && !mustStop());
        // A run may return early after much work, but never passes a stop or its budget.
        do machine.run(limit - machine.steps, stops);
        while (machine.steps < reference.steps && !machine.end);
        expect(ntfjState(machine)).toEqual(reference.state);
      }
    }),
  );
  expectEveryTier(tiers);
});

test('visits, the range of the depth and origins are exact while the stops change', () => {
  const tiers = countTiers();
  const budgets = fc.array(fc.nat(600), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(ntfjPrograms, budgets, fc.boolean(), (program, budgets, tracksOrigins) => {
      const machine = eagerNtfj(program, anyTuning(program));
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      const stops = [stopsAt(machine.siteCount), stopsAt(machine.siteCount, [1, 5])];
      const counted = machine.countVisits();
      const visits = Array(machine.siteCount).fill(0);
      if (tracksOrigins) machine.provenance = new Provenance(0, machine.stack.depth);
      for (const [turn, budget] of budgets.entries()) {
        for (const end = machine.steps + budget; machine.steps < end && !machine.end;)
          machine.run(end - machine.steps, stops[turn % 2]);
        const depths = [];
        for (; reference.steps < machine.steps; depths.push(reference.stack.length)) {
          visits[reference.site]++;
          reference.step();
        }
        const range = machine.profile.takeRange();
        if (depths.length > 0) expect(range).toEqual({ low: Math.min(...depths), high: Math.max(...depths) });
      }
      expect([...counted()]).toEqual(visits);
      expect(ntfjState(machine)).toEqual(reference.state);
      if (!tracksOrigins) return;
      const origins = reference.madeAt.map((_, index) => machine.provenance.of(index).step ?? 0);
      expect(origins.reverse()).toEqual(reference.madeAt);
    }),
  );
  expectEveryTier(tiers);
});

test('each of more distinct conditions than the dispatch table can number stops where it holds', () => {
  const machine = eagerNtfj({ source: `${')'.repeat(300)}~^`, input: [], dialect: 'spec' }, TIERS.base);
  const sites = Array.from({ length: 300 }, (_, site) => site);
  const conditions = new Map(
    sites.map((site) => [site, conditionOn(`steps == ${303 * site}`, () => machine)]),
  );
  const stops = { ...stopsAt(machine.siteCount, sites), conditions };
  for (const site of sites.slice(1)) {
    machine.run(Infinity, stops);
    expect([machine.site, machine.steps]).toEqual([site, 303 * site]);
  }
});

test('a hot loop that prints more than compiled code can hold ends as the reference does', () => {
  const loops = fc.record({
    prints: fc.integer({ min: 1, max: 120 }),
    other: fc.constantFrom('', '#{', '%', ':|'),
  });
  const inputs = fc.array(fc.constantFrom(33, 120, 0x20ac, 0x1f600), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(loops, inputs, fc.constantFrom('spec', 'original'), ({ prints, other }, input, dialect) => {
      const source = `${':*'.repeat(prints)}${other}~^`;
      const machine = eagerNtfj({ source, input, dialect }, prints % 2 ? TIERS.base : TIERS.all);
      const reference = new ReferenceNtfj(source, input, dialect);
      const visits = Array(machine.siteCount).fill(0);
      const counted = machine.countVisits();
      let printed = '';
      for (; machine.steps < 400_000; printed += machine.output.take()) machine.run(400_000 - machine.steps);
      for (; reference.steps < 400_000; reference.step()) visits[reference.site]++;
      expect([...counted()]).toEqual(visits);
      expect([...machine.stack.toArray()]).toEqual(reference.stack);
      expect(printed === reference.output).toBe(true);
    }),
    { numRuns: 8 },
  );
});

test('a snapshot restores the state after the stack has grown and moved', () => {
  const machine = eagerNtfj({ source: `${byte(200)}:*/#}~^`, input: [-1, 2], dialect: 'spec' }, TIERS.all);
  machine.run(5);
  const [snapshot, before] = [machine.save(), ntfjState(machine)];
  while (machine.steps < 500_000) machine.run(500_000 - machine.steps);
  const after = ntfjState(machine);
  snapshot.restore();
  expect(ntfjState(machine)).toEqual(before);
  while (machine.steps < 500_000) machine.run(500_000 - machine.steps);
  expect(ntfjState(machine)).toEqual(after);
});

/** A loop of `count` blocks that all differ, and that each print their number. */
const distinctBlocks = (count: number) =>
  `${Array.from({ length: count }, (_, index) => `${constant(index)}:*|#}(#{)`).join('')}~^`;

test.each([
  [
    'one block of 55,000 commands',
    `${':#}|#{:/|%$'.repeat(5000)}~^`,
    { stepsPerTrace: 80, unitWeight: 1500 },
  ],
  [
    'more handlers than one unit can number',
    distinctBlocks(300),
    { stepsPerTrace: 80, unitWeight: Infinity },
  ],
  ['more units than there are numbers', distinctBlocks(300), { stepsPerTrace: 3, unitWeight: 1 }],
])('a loop with %s ends as the reference does', (_, source, prices) => {
  const tiers = countTiers();
  const input = [3, 1, 0, 9];
  const machine = eagerNtfj({ source, input, dialect: 'spec' }, { warmUpSteps: 100, ...prices });
  const reference = new ReferenceNtfj(source, input);
  // Each call compiles at most one unit.
  while (machine.steps < 400_000) machine.run(1000);
  while (machine.steps < 1_000_000) machine.run(1_000_000 - machine.steps);
  while (reference.steps < 1_000_000) reference.step();
  expect(ntfjState(machine)).toEqual(reference.state);
  expect(tiers.compiled).toBeGreaterThan(400_000);
});

test('a run pays only for the tiers that it has earned, and repeated commands share their code', () => {
  const tiers = countTiers();
  const source = `${'#}(:|:|)#{'.repeat(1000)}~^`;
  const machine = eagerNtfj({ source, input: [1, 0, 1], dialect: 'spec' }, DEFAULT_TUNING);
  const modulesAt = (step) => {
    while (machine.steps < step) machine.run(step - machine.steps);
    return tiers.modules;
  };
  expect([10_000, 5_000_000, 100_000_000].map(modulesAt)).toEqual([0, 1, 2]);
  expect(tiers.compiled).toBeGreaterThan(50_000_000);
});

test.each([
  ['there is no WebAssembly', undefined],
  [
    'WebAssembly gets no memory',
    {
      Memory: function () {
        throw new RangeError('out of memory');
      },
    },
  ],
])('the machine still runs if %s', (_, webAssembly) => {
  vi.stubGlobal('WebAssembly', webAssembly);
  fc.assert(
    fc.property(ntfjPrograms, (program) => {
      const machine = eagerNtfj(program, anyTuning(program));
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      while (machine.steps < 1000 && !machine.end) machine.run(1000 - machine.steps);
      while (reference.steps < 1000 && !reference.halted) reference.step();
      expect(ntfjState(machine)).toEqual(reference.state);
    }),
    { numRuns: 30 },
  );
});

test('the step count is exact past 2^31', () => {
  const source = readFileSync(path.join(ROOT, 'bench', 'workloads', 'counter22.ntfj'), 'utf8');
  const machine = eagerNtfj({ source, input: [], dialect: 'spec' }, DEFAULT_TUNING);
  const counted = machine.countVisits();
  while (!machine.end) machine.run(Infinity);
  expect(counted().reduce((sum, visits) => sum + visits)).toBe(machine.steps);
  expect([machine.steps, machine.output.text]).toEqual([3_015_704_607, 'ok']);
});
