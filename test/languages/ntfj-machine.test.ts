import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileFormula } from '../../languages/common/evaluate';
import { parseFormula } from '../../languages/common/formula';
import { type Condition, stopsAt } from '../../languages/common/machine';
import { DEFAULT_TUNING } from '../../languages/ntfj/fast/fast-path';
import { SharedMemory } from '../../languages/ntfj/fast/shared-memory';
import { ROOT } from '../support/files';
import { byte, eagerNtfj, ntfjPrograms, ntfjState } from '../support/programs';
import { ReferenceNtfj } from '../support/reference-ntfj';

/** Counts the steps that compiled code takes, to show that a test reached it. */
function countCompiledSteps() {
  const counter = { steps: 0 };
  const { call } = SharedMemory.prototype;
  const spy = vi.spyOn(SharedMemory.prototype, 'call').mockImplementation(function (...args) {
    counter.steps -= this.machine.steps;
    const result = call.apply(this, args);
    counter.steps += this.machine.steps;
    return result;
  });
  onTestFinished(() => spy.mockRestore());
  return counter;
}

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
  const compiled = countCompiledSteps();
  let total = 0;
  const breakpoints = fc.array(fc.tuple(fc.nat(60), fc.option(conditions)), { maxLength: 3 });
  const hazards = fc.subarray(['emptyPop', 'jumpPastEnd']);
  const budgets = fc.array(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 2000 })), {
    minLength: 30,
    maxLength: 30,
  });

  fc.assert(
    fc.property(ntfjPrograms, breakpoints, hazards, budgets, (program, breakpoints, hazards, budgets) => {
      const machine = eagerNtfj(program);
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
      total += machine.steps;
    }),
  );
  expect(compiled.steps).toBeGreaterThan(total / 2);
});

test('visits are counted exactly while the stops change', () => {
  fc.assert(
    fc.property(ntfjPrograms, fc.array(fc.nat(300), { minLength: 8, maxLength: 8 }), (program, budgets) => {
      const machine = eagerNtfj(program, { visits: 1, compileThreshold: 0.1 });
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      const stops = [stopsAt(machine.siteCount), stopsAt(machine.siteCount, [1, 5])];
      const counted = machine.countVisits();
      for (const [turn, budget] of budgets.entries()) {
        for (const end = machine.steps + budget; machine.steps < end && !machine.end;)
          machine.run(end - machine.steps, stops[turn % 2]);
      }
      const visits = Array(machine.siteCount).fill(0);
      for (; reference.steps < machine.steps; reference.step()) visits[reference.site]++;
      expect([...counted()]).toEqual(visits);
    }),
    { numRuns: 50 },
  );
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
      const machine = eagerNtfj({ source, input, dialect });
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
  const machine = eagerNtfj({ source: `${byte(200)}:*/#}~^`, input: [-1, 2], dialect: 'spec' });
  machine.run(5);
  const [snapshot, before] = [machine.save(), ntfjState(machine)];
  while (machine.steps < 500_000) machine.run(500_000 - machine.steps);
  const after = ntfjState(machine);
  snapshot.restore();
  expect(ntfjState(machine)).toEqual(before);
  while (machine.steps < 500_000) machine.run(500_000 - machine.steps);
  expect(ntfjState(machine)).toEqual(after);
});

test('a loop too long for one compiled function gives the right result', () => {
  const compiled = countCompiledSteps();
  const program = { source: `${':#}|#{:/|%$'.repeat(5000)}~^`, input: [3, 1, 0, 9], dialect: 'spec' };
  const machine = eagerNtfj(program, DEFAULT_TUNING);
  const reference = new ReferenceNtfj(program.source, program.input);
  while (machine.steps < 2_000_000) machine.run(2_000_000 - machine.steps);
  while (reference.steps < 2_000_000) reference.step();
  expect(ntfjState(machine)).toEqual(reference.state);
  expect(compiled.steps).toBeGreaterThan(1_000_000);
});

test('the step count is exact past 2^31', () => {
  const source = readFileSync(path.join(ROOT, 'bench', 'workloads', 'counter22.ntfj'), 'utf8');
  const machine = eagerNtfj({ source, input: [], dialect: 'spec' }, DEFAULT_TUNING);
  while (!machine.end) machine.run(Infinity);
  expect([machine.steps, machine.output.text]).toEqual([3_015_704_607, 'ok']);
});
