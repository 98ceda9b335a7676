import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileFormula } from '../../languages/common/evaluate';
import { parseFormula } from '../../languages/common/parse-formula';
import { stopsAt } from '../../languages/common/machine';
import { commandOf } from '../../languages/ntfj/commands';
import { anyTuning, eagerNtfj, ntfjPrograms, ntfjState, printingPrograms } from '../support/programs';
import { ReferenceNtfj } from '../support/reference-ntfj';
import { countTiers, expectEveryTier } from '../support/tiers';

const watched = fc.constantFrom('top', 'depth', 'stack[1]', 'stack[66]', 'stack[depth - 1]', 'output.length');
const conditions = fc.constantFrom(
  'top == 1',
  'depth % 2 == 0 && stack[1] > top',
  'output.length % 2 == 1',
  'output.length % 3 == 0',
  'steps % 7 < 3',
  'ip % 3 == 1',
);
const events = fc.oneof(
  fc.record({ changes: watched, holds: conditions }, { requiredKeys: ['changes'] }),
  fc.record({ turnsTrue: conditions }),
  fc.record(
    { at: fc.subarray([...')#:|^('], { minLength: 1 }), holds: conditions },
    { requiredKeys: ['at'] },
  ),
);

const aboutOutput = fc.record({
  turnsTrue: fc.nat({ max: 4 }).map((rest) => `output.length % 5 == ${rest}`),
});
const runs = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(ntfjPrograms, events) },
  { weight: 1, arbitrary: fc.tuple(printingPrograms, aboutOutput) },
);

/** Steps the reference, and says whether the event happened. */
function stepperOf(reference: ReferenceNtfj, { at, holds, changes, turnsTrue }) {
  const names = {
    values: new Map([
      ['top', () => reference.top],
      ['depth', () => reference.stack.length],
      ['steps', () => reference.steps],
      ['ip', () => reference.site],
      ['output.length', () => reference.output.length],
    ]),
    lists: new Map([['stack', (index) => reference.stack.at(-1 - index) ?? 0]]),
    functions: new Map(),
  };
  const [test, value] = [holds ?? 'true', changes ?? turnsTrue ?? '0'].map((text) =>
    compileFormula(parseFormula(text.replace('depth - 1', 'depth ? depth - 1 : 0')), names),
  );
  return () => {
    const before = value();
    reference.step();
    const happened = at ? at.includes(reference.commands[reference.site]) : before !== value();
    return happened && !(turnsTrue && before) && Boolean(test());
  };
}

test('the event counter passes exactly the events of the reference, and never more than it may', () => {
  const tiers = countTiers();
  const seen = { steps: 0, counted: 0, events: 0 };
  const allowances = fc.constantFrom(0, 1, 5, 100, Infinity);
  fc.assert(
    fc.property(runs, allowances, ([program, event], most) => {
      const machine = eagerNtfj(program, anyTuning(program));
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      const step = stepperOf(reference, event);
      const { at, ...texts } = event;
      const formulas = Object.entries(texts).map(([name, text]) => [name, parseFormula(text)]);
      const sites =
        at && Uint8Array.from([...machine.program.ops.map((op) => at.includes(commandOf(op).character)), 0]);
      const stops = { ...stopsAt(machine.siteCount), events: [{ ...Object.fromEntries(formulas), sites }] };
      while (machine.steps < 1200 && !machine.end) {
        const { steps } = machine;
        const passed = machine.eventCounter.runCounting(1200 - steps, stops, most);
        let expected = 0;
        while (reference.steps < machine.steps) expected += Number(step());
        if (passed !== expected || passed > most) expect.fail(`${passed} events, not ${expected}`);
        seen.counted += machine.steps - steps;
        seen.events += passed;
        if (machine.steps > steps) continue;
        machine.run(1);
        step();
      }
      expect(ntfjState(machine)).toEqual(reference.state);
      seen.steps += machine.steps;
    }),
  );
  expectEveryTier(tiers);
  expect(seen.counted).toBeGreaterThan(seen.steps / 2);
  expect(seen.events).toBeGreaterThan(seen.steps / 50);
});
