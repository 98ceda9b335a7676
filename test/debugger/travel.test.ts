import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CONTINUE, stepBack, stepForward } from '../../debugger/run/moves';
import { describeJustification } from '../../languages/tntnt/explain/justification';
import { breakpointsOf, hitsIn, requestOf, survivesEdits } from '../support/breakpoint-model';
import { inProcess, TINY_HISTORY } from '../support/in-process';
import { editsOf, LANGUAGES, makeEdits, NTFJ, record, TNTNT } from '../support/recording';

describe.each(LANGUAGES)('%s', (_, language) => {
  const { maxSteps } = language;
  const walksOf = (...actions: string[]) =>
    fc.array(fc.tuple(fc.constantFrom(...actions), fc.nat(maxSteps), fc.nat(11)), {
      minLength: 10,
      maxLength: 25,
    });

  /** Makes an edit here, and gives the edits of the new future. */
  function editHere(session, edits, amount: number, kind: number) {
    const edit = { step: session.machine.steps, amount, kind };
    return language.edit(session, edit) ? [...edits.filter(({ step }) => step <= edit.step), edit] : edits;
  }

  test('any walk ends in the state that the reference has there', () => {
    let thinned = 0;
    fc.assert(
      fc.property(language.programs, walksOf('step', 'back', 'back', 'go', 'go', 'edit'), (program, walk) => {
        const session = inProcess(language.load(program), maxSteps);
        const { machine, execution } = session;
        let edits = [];
        let states = record(language, program, edits);
        for (const [action, amount, kind] of walk) {
          if (action === 'step' && execution.timeline.canStep()) session.move(stepForward(amount % 2 === 0));
          if (action === 'back') session.move(stepBack(amount % 2 === 0));
          if (action === 'go') session.goTo(amount);
          if (action === 'edit')
            states = record(language, program, (edits = editHere(session, edits, amount, kind)));
          if (action === 'go') expect(machine.steps).toBe(Math.min(amount, states.length - 1));
          expect(language.state(machine)).toEqual(states[machine.steps].left.state);
          const { history } = execution.timeline;
          expect(history.count).toBeLessThanOrEqual(TINY_HISTORY.count);
          expect(history.bytes).toBeLessThanOrEqual(TINY_HISTORY.bytes);
          if (history.count === TINY_HISTORY.count) thinned++;
        }
      }),
    );
    expect(thinned).toBeGreaterThan(10);
  });

  test('with edits, jumps and breakpoints set at any time, both directions meet the stops of the reference', () => {
    const seen = { forwards: 0, backwards: 0, inPlace: 0, outdated: 0 };
    const walks = walksOf('on', 'on', 'back', 'back', 'go', 'edit', 'set');
    const specs = fc.array(breakpointsOf(language), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(language.programs, specs, walks, (program, [...unset], walk) => {
        const session = inProcess(language.load(program), maxSteps);
        const { machine, execution, breakpoints } = session;
        let [edits, set, shown] = [[], [], []];
        let states = record(language, program, edits);
        let hits = [];
        for (const [action, amount, kind] of [['go', walk[0][1] * (walk[0][2] % 2), 0], ['set'], ...walk]) {
          const from = machine.steps;
          const hitBeforeEdits = (step: number) => set.filter((_, index) => hits[index].includes(step));
          const holds = (step: number, spec) =>
            survivesEdits(states[step], spec, language, machine.siteCount);
          const hitAt = (step: number) => hitBeforeEdits(step).filter((spec) => holds(step, spec));
          if (action === 'set' && unset.length > 0) {
            const spec = unset.pop();
            const [{ id }] = breakpoints.set(`${set.length}`, [requestOf(spec, machine.siteCount)]);
            set.push({ ...spec, id, setAt: from });
          } else if (action === 'edit') {
            const before = edits;
            states = record(language, program, (edits = editHere(session, edits, amount, kind)));
            if (edits !== before) set = set.map((spec) => ({ ...spec, setAt: Math.min(spec.setAt, from) }));
          } else if (action === 'go') {
            session.goTo(amount);
          } else if (action === 'on' && execution.timeline.canStep()) {
            session.move(CONTINUE);
            expect(machine.steps).toBe(
              Math.min(states.length - 1, ...hits.flat().filter((step) => step > from)),
            );
            seen.forwards += hitAt(machine.steps).length;
          } else if (action === 'back') {
            const justChanged = hitAt(from).some(
              ({ on, id }) => typeof on === 'string' && !shown.includes(id),
            );
            session.settled(() => execution.reverseContinue());
            expect(machine.steps).toBe(
              justChanged ? from : Math.max(0, ...hits.flat().filter((step) => step < from)),
            );
            if (from > 0) expect(idsOf(execution.stop)).toEqual(hitAt(machine.steps).map(({ id }) => id));
            seen.backwards += hitAt(machine.steps).length;
            seen.outdated += hitBeforeEdits(machine.steps).length - hitAt(machine.steps).length;
            seen.inPlace += Number(justChanged);
          }
          if (action === 'set' || action === 'edit')
            hits = set.map((spec) => hitsIn(states, spec, language, machine.siteCount));
          // Whatever led to it, the stop names only breakpoints that are true of the state shown.
          const named = set.filter(({ id }) => idsOf(execution.stop).includes(id));
          expect(named.filter((spec) => !holds(machine.steps, spec))).toEqual([]);
          expect(execution.stop.reason.endsWith('breakpoint')).toBe(named.length > 0);
          shown = [...(machine.steps === from ? shown : []), ...idsOf(execution.stop)];
        }
      }),
      { numRuns: 2 * fc.readConfigureGlobal().numRuns },
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  });

  test('each step of each future prints and logs once, however often it is passed', () => {
    const walks = walksOf('on', 'back', 'go', 'go', 'edit');
    fc.assert(
      fc.property(language.programs, fc.nat(12), walks, (program, on, walk) => {
        const session = inProcess(language.load(program), maxSteps);
        const { machine, execution, breakpoints, heard } = session;
        breakpoints.set('log', [requestOf({ on, logMessage: 'at {steps}' }, machine.siteCount)]);
        const expected = { printed: '', logged: [] };
        // It was set at step 0, so it first sees that step when the run goes back to it.
        const logged = () => heard.logged.filter(([step]) => step > 0);
        let [edits, furthest] = [[], 0];
        let states = record(language, program, edits);
        for (const [action, amount, kind] of walk) {
          if (action === 'on' && execution.timeline.canStep()) session.move(CONTINUE);
          if (action === 'back') session.settled(() => execution.reverseContinue());
          if (action === 'go') session.goTo(amount);
          const { steps } = machine;
          if (action === 'edit') {
            const [before, count] = [edits, logged().length];
            states = record(language, program, (edits = editHere(session, edits, amount, kind)));
            if (edits !== before) furthest = steps;
            // A jump onto the logpoint writes its line, though it is no step.
            if (machine.site === on % machine.siteCount)
              expected.logged.push(...logged().slice(count, count + 1));
          }
          if (steps <= furthest) continue;
          const hits = hitsIn(states, { on, setAt: -1 }, language, machine.siteCount);
          expected.logged.push(
            ...hits.filter((step) => step > furthest && step <= steps).map((step) => [step, `at ${step}`]),
          );
          expected.printed += states[steps].found.output.slice(states[furthest].found.output.length);
          furthest = steps;
        }
        expect({ printed: heard.printed, logged: logged() }).toEqual(expected);
      }),
    );
  });

  test('`back N` is Step Back N times', () => {
    fc.assert(
      fc.property(
        language.programs,
        editsOf(language),
        fc.nat(maxSteps),
        fc.nat(25),
        (program, edits, from, count) => {
          const session = inProcess(language.load(program), maxSteps);
          makeEdits(language, session, edits);
          session.goTo(from);
          for (let done = 0; done < count; done++) session.move(stepBack(true));
          const { steps } = session.machine;
          session.goTo(from);
          session.type(`back ${count}`);
          expect(session.machine.steps).toBe(steps);
        },
      ),
      { numRuns: fc.readConfigureGlobal().numRuns / 2 },
    );
  });
});

test('in a hot loop, conditions on one command that turn true late each stop where the reference says', () => {
  const late = fc
    .tuple(fc.integer({ min: 200, max: 650 }), fc.nat(4), fc.constantFrom('== 0', '== 7', '!= 7'))
    .map(([steps, index, test]) =>
      index < 4 ? `steps > ${steps} && stack[${index}] ${test}` : `output.length > ${steps >> 2}`,
    );
  const loops = fc.record({
    source: fc.constantFrom('#{', '#}', '/{', ':$', '%', ':|', ':*', ':*#{').map((body) => `${body}~^`),
    input: fc.array(fc.constantFrom(7, 7, 1, 0x1f600), { maxLength: 4 }),
    dialect: fc.constant('spec'),
  });
  fc.assert(
    fc.property(
      loops,
      fc.nat(3),
      fc.array(late, { minLength: 1, maxLength: 3 }),
      (program, on, conditions) => {
        const { machine, breakpoints, move } = inProcess(NTFJ.load(program), NTFJ.maxSteps);
        const specs = conditions.map((condition) => ({ on, condition, setAt: 0 }));
        breakpoints.set(
          'all',
          specs.map((spec) => requestOf(spec, machine.siteCount)),
        );
        const states = record(NTFJ, program, []);
        move(CONTINUE);
        expect(machine.steps).toBe(
          Math.min(NTFJ.maxSteps, ...specs.flatMap((spec) => hitsIn(states, spec, NTFJ, machine.siteCount))),
        );
      },
    ),
  );
});

test('a replay gives each theorem the proof that it had the first time', () => {
  const proofsOf = (machine) =>
    machine.theorems.inOrder().map((theorem) => [theorem.step, describeJustification(theorem, machine)]);
  fc.assert(
    fc.property(TNTNT.programs, fc.array(fc.nat(40), { minLength: 8, maxLength: 8 }), (program, steps) => {
      const session = inProcess(TNTNT.load(program), 40);
      for (const step of steps) {
        const { machine: fresh } = TNTNT.load(program);
        while (fresh.steps < step && !fresh.end) fresh.run(1);
        session.goTo(step);
        expect(proofsOf(session.machine)).toEqual(proofsOf(fresh));
      }
    }),
  );
});

test('an animation shows rising steps, and stops where Continue does', () => {
  fc.assert(
    fc.property(
      NTFJ.programs,
      breakpointsOf(NTFJ),
      fc.integer({ min: 100, max: 20_000 }),
      (program, spec, speed) => {
        const { machine, execution, breakpoints, settled, heard } = inProcess(
          NTFJ.load(program),
          NTFJ.maxSteps,
        );
        const states = record(NTFJ, program, []);
        breakpoints.set('one', [requestOf(spec, machine.siteCount)]);
        settled(() => execution.play(speed));
        const hits = hitsIn(states, { ...spec, setAt: 0 }, NTFJ, machine.siteCount);
        expect(machine.steps).toBe(hits.find((step) => step > 0) ?? states.length - 1);
        expect(heard.frames).toEqual([...new Set([0, ...heard.frames])].sort((a, b) => a - b));
      },
    ),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});

function idsOf({ hits = [] }) {
  return hits.map(({ probe }) => probe.options.id).sort((a, b) => a - b);
}
