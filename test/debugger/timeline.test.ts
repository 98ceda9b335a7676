import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Probe } from '../../debugger/probes/probe';
import { ProbeSet } from '../../debugger/probes/probe-set';
import {
  CONTINUE,
  goToOrigin,
  goToStep,
  REVERSE_CONTINUE,
  start,
  stepBack,
  stepForward,
} from '../../debugger/run/moves';
import { finish } from '../../debugger/time/task';
import { Timeline } from '../../debugger/time/timeline';
import { debuggeeOf } from '../../debugger/run/languages';
import { PLAIN } from '../../debugger/roles/items';
import { describeJustification } from '../../languages/tntnt/explain/justification';
import {
  eagerNtfj,
  loadTntnt,
  ntfjPrograms,
  ntfjState,
  tntntPrograms,
  tntntSource,
  tntntState,
} from '../support/programs';
import { ReferenceNtfj } from '../support/reference-ntfj';
import { text } from '../support/reference-tntnt';

const LIMITS = { count: 6, bytes: 160_000 };

/** Its clock makes a checkpoint after nearly every run, and its limits thin them out at once. */
function session(run, maxSteps: number, probeOptions = []) {
  const debuggee = debuggeeOf(run);
  const probes = new ProbeSet(
    run.machine,
    probeOptions.map((options) => new Probe(run.machine, { reason: 'breakpoint', ...options })),
  );
  let [time, reads] = [0, 0];
  const printed: string[] = [];
  const now = () => (time += ++reads % 5 === 0 ? 4 : 0);
  const timeline = new Timeline(run.machine, {
    maxSteps,
    probes: () => probes,
    print: (text) => printed.push(text),
    now,
    limits: LIMITS,
  });
  const perform = (move) => finish(move.perform(timeline, debuggee.stepping));
  perform(start(true));
  return { debuggee, timeline, perform, printed };
}

const languages = {
  ntfj: {
    programs: ntfjPrograms,
    maxSteps: 600,
    load: (program) => ({ language: 'ntfj', machine: eagerNtfj(program) }),
    state: ntfjState,
    edit: (amount: number) => ['push', String(amount)],
  },
  tntnt: {
    programs: tntntPrograms,
    maxSteps: 40,
    load: ({ lines, input }) => loadTntnt(tntntSource(lines), text(input)).run,
    state: (machine) => ({
      ...tntntState(machine),
      output: machine.output.text,
      proofs: machine.theorems
        .inOrder()
        .map((theorem) => [theorem.step, describeJustification(theorem, machine)]),
    }),
    edit: (amount: number) => ['assume', ['A', 'F(Z)', 'Imp(A,Never)', 'Imp(#f(Z),#f(A))'][amount % 4]],
  },
};

describe.each(Object.entries(languages))('%s', (_, { programs, maxSteps, load, state, edit }) => {
  function applyEdit(debuggee, amount: number, apply) {
    const [name, argument] = edit(amount);
    if (debuggee.run.machine.end !== 'halted')
      debuggee.commands.find((each) => each.name === name).perform(argument, apply);
  }

  /** A run that never went back, with the edits made on its way. */
  function fresh(program, steps: number, edits: [number, number][]) {
    const debuggee = debuggeeOf(load(program));
    const { machine } = debuggee.run;
    for (const [step, amount] of [...edits.filter(([step]) => step <= steps), [steps]]) {
      while (machine.steps < step) machine.run(1);
      if (amount !== undefined) applyEdit(debuggee, amount, ({ apply }) => apply());
    }
    return state(machine);
  }

  test('any walk ends in the state of a fresh run of that length', () => {
    let thinned = 0;
    const walks = fc.array(
      fc.tuple(fc.constantFrom('step', 'back', 'back', 'go', 'go', 'edit'), fc.nat(maxSteps)),
      { minLength: 10, maxLength: 25 },
    );
    fc.assert(
      fc.property(programs, walks, (program, walk) => {
        const { debuggee, timeline, perform } = session(load(program), maxSteps);
        const { machine } = debuggee.run;
        let edits: [number, number][] = [];
        for (const [action, amount] of walk) {
          if (action === 'step') perform(stepForward(amount % 2 === 0));
          if (action === 'back') perform(stepBack(amount % 2 === 0));
          if (action === 'go') perform(goToStep(amount));
          if (action === 'edit') {
            applyEdit(debuggee, amount, (made) => {
              edits = [...edits.filter(([step]) => step <= machine.steps), [machine.steps, amount]];
              timeline.edit(made);
            });
          }
          if (action === 'go' && !machine.end) expect(machine.steps).toBe(amount);
          expect(state(machine)).toEqual(fresh(program, machine.steps, edits));
          expect(timeline.history.count).toBeLessThanOrEqual(LIMITS.count);
          expect(timeline.history.bytes).toBeLessThanOrEqual(LIMITS.bytes);
          if (timeline.history.count === LIMITS.count) thinned++;
        }
      }),
    );
    expect(thinned).toBeGreaterThan(10);
  });

  test('from anywhere, Continue and Reverse Continue find the same hits, and nothing is written twice', () => {
    const walks = fc.array(fc.tuple(fc.constantFrom('on', 'back', 'go'), fc.nat(maxSteps)), {
      minLength: 5,
      maxLength: 15,
    });
    fc.assert(
      fc.property(programs, fc.nat(), walks, (program, pick, walk) => {
        const { machine: plain } = load(program);
        const site = pick % plain.siteCount;
        const arrivals = [];
        for (; !plain.end && plain.steps < maxSteps; plain.run(1)) {
          if (plain.site === site && arrivals.at(-1) !== plain.steps) arrivals.push(plain.steps);
        }
        const hits = arrivals.filter((_, index) => index % 3 === 2);

        const run = load(program);
        const logged = [];
        const trigger = { sites: [site] };
        const { timeline, perform, printed } = session(run, maxSteps, [
          { trigger, hitTest: (count) => count % 3 === 0 },
          { trigger, log: () => logged.push(run.machine.steps) },
        ]);
        for (const [action, amount] of walk) {
          const from = run.machine.steps;
          perform({ on: CONTINUE, back: REVERSE_CONTINUE, go: goToStep(amount) }[action]);
          if (action === 'on')
            expect(run.machine.steps).toBe(hits.find((step) => step > from) ?? plain.steps);
          if (action === 'back') expect(run.machine.steps).toBe(hits.findLast((step) => step < from) ?? 0);
        }
        expect(logged).toEqual(arrivals.filter((step) => step <= timeline.furthest));
        perform(goToStep(maxSteps));
        expect(printed.join('')).toBe(plain.output.text);
      }),
    );
  });
});

test('the origin of a stack value is the step that the reference says made it', () => {
  fc.assert(
    fc.property(ntfjPrograms, fc.nat(2000), fc.nat(), (program, steps, pick) => {
      const reference = new ReferenceNtfj(program.source, program.input, program.dialect);
      while (reference.steps < steps && !reference.halted) reference.step();
      fc.pre(reference.stack.length > 0);
      const index = pick % reference.stack.length;
      const { debuggee, perform } = session(languages.ntfj.load(program), Infinity);
      perform(goToStep(steps));
      perform(goToOrigin(debuggee.inspector.scopes()[0].children.at(index, PLAIN).origin));
      expect(debuggee.run.machine.steps).toBe(Math.max(0, reference.madeAt.at(-1 - index) - 1));
    }),
  );
});
