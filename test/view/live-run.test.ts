import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { byte, ntfjPrograms, tntntPrograms, tntntSource } from '../support/programs';
import { ReferenceNtfj } from '../support/reference-ntfj';
import { ReferenceTntnt, text } from '../support/reference-tntnt';
import { Typist } from './typist';

/** The state at the cursor by its definition. `run` has the state after each step, and the site that the step ran. */
function atCursor(run, site: number, visit: number | undefined) {
  const visitsOf = (each: number) => run.filter(({ ran }) => ran === each);
  const visits = site < 0 ? [] : visitsOf(site);
  let nearest = site;
  while (nearest >= 0 && visitsOf(nearest).length === 0) nearest--;
  const shown = visitsOf(nearest);
  const state = (visit ? shown[visit - 1] : shown.find(({ counts }) => counts)) ?? shown.at(-1) ?? run[0];
  const { output, step: steps } = run.at(-1);
  return {
    step: state.step,
    rows: state.rows,
    visit: visits.indexOf(state) + 1,
    visits: visits.length,
    steps,
    output,
  };
}

function ntfjRun(source: string, input: number[], dialect: string, maxSteps: number) {
  const machine = new ReferenceNtfj(source, input, dialect);
  const state = (ran?: number) => {
    const { steps: step, output, stack } = machine;
    return { ran, counts: true, step, output, rows: stack.toReversed().map(String).slice(0, 1000) };
  };
  const run = [state()];
  for (let { site } = machine; !machine.halted && machine.steps < maxSteps; { site } = machine) {
    machine.step();
    run.push(state(site));
  }
  return run;
}

function tntntRun(lines, input, maxSteps: number) {
  const machine = new ReferenceTntnt(lines, input);
  const state = (ran?: number) => {
    const { steps: step, lastStep, theorems, end, loop } = machine;
    const counts = lastStep && lastStep.added.length + lastStep.renewed.length > 0;
    return { ran, counts, step, output: end === 'halted' ? `${loop}\n` : '', rows: theorems.length };
  };
  const run = [state()];
  for (let { site } = machine; !machine.end && machine.steps < maxSteps; { site } = machine) {
    machine.step();
    run.push(state(site));
  }
  return run;
}

/** What a user does next. With `waits` false, the next thing comes before the view has caught up. */
const actions = (edit) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom('type', 'type', 'type', 'move', 'move', 'visit', 'travel'),
      edit,
      pick: fc.nat(10_000),
      waits: fc.boolean(),
    }),
    { minLength: 1, maxLength: 12 },
  );

/** Plays the actions, and after each one that waits, holds the view against a fresh run of the reference. */
async function play(typist: Typist, script, { type, runNow, siteNow, seen = () => typist.seen() }) {
  let visit: number | undefined;
  let [isAtStart, isMoving] = [false, false];
  const expected = () => atCursor(runNow(), isAtStart ? -1 : siteNow(), visit);
  await typist.settle();
  for (const { kind, edit, pick, waits } of script) {
    // These two speak of what is on show, and a move keeps the visit only at the command that is on show.
    if (kind !== 'type') await typist.settle();
    const before = expected();
    if (kind === 'type') {
      if (isMoving) visit = undefined;
      isAtStart = false;
      type(edit, pick);
    } else if (kind === 'move') {
      const site = isAtStart ? -1 : siteNow();
      typist.moveTo(pick % (typist.texts[typist.path].length + 1));
      if (siteNow() !== site || site < 0) visit = undefined;
      isAtStart = false;
    } else if (kind === 'visit' && before.visit > 0) {
      const which = ['first', 'previous', 'next', 'last'][pick % 4];
      await typist.run.goToVisit(which);
      await typist.settle();
      visit = [1, Math.max(1, before.visit - 1), Math.min(before.visits, before.visit + 1), before.visits][
        pick % 4
      ];
    } else if (kind === 'travel') {
      const step = pick % (before.steps + 1);
      await typist.run.ask('tarpit/goToStep', { step });
      await typist.settle();
      const run = runNow();
      isAtStart = step === 0;
      visit = isAtStart
        ? undefined
        : run.slice(0, step + 1).filter(({ ran }) => ran === run[step].ran).length;
      expect(expected().step).toBe(step);
    }
    isMoving = kind === 'move' && !waits;
    if (waits) expect(await seen()).toEqual(expected());
  }
  expect(await seen()).toEqual(expected());
  typist.run.setAwake(false);
}

describe('after random typing and moves of the cursor, the view has what a fresh run of the reference gives', () => {
  test('NTFJ', async () => {
    const keys = fc.record({
      typed: fc.constantFrom(...'~~##|^*@()$:/{}% a\n', '', '~^', '😀', byte(72)),
      removed: fc.constantFrom(0, 0, 0, 1, 3),
    });
    const property = fc.asyncProperty(
      ntfjPrograms,
      actions(keys),
      async ({ source, input, dialect }, script) => {
        const texts = { '/main.ntfj': source.replace(/\r\n?/g, '\n') };
        const typist = new Typist('ntfj', texts, { input, dialect, maxSteps: 300 });
        await play(typist, script, {
          type: ({ typed, removed }) => typist.type(typed, removed),
          runNow: () => ntfjRun(texts['/main.ntfj'], input, dialect, 300),
          siteNow: () =>
            new ReferenceNtfj(texts['/main.ntfj'].slice(0, typist.cursor.offset), [], dialect).commands
              .length - 1,
        });
      },
    );
    await fc.assert(property);
  });

  test('TNTNT, through texts that have errors', async () => {
    const property = fc.asyncProperty(
      tntntPrograms,
      actions(fc.nat(100)),
      async ({ lines: given, input }, script) => {
        const lines = [...given];
        const texts = { '/main.tntnt': tntntSource(lines) };
        const typist = new Typist('tntnt', texts, { input: input && text(input), maxSteps: 14 });
        const siteNow = () => texts['/main.tntnt'].slice(0, typist.cursor.offset).split('\n').length - 2;
        await play(typist, script, {
          // Writes a copy of some line below the cursor's, in two goes.
          type(which, cut) {
            const [line, at] = [given[which % given.length], siteNow() + 1];
            const written = tntntSource([line]).replace(/.*/, '');
            typist.cursor.offset = `${texts['/main.tntnt']}\n`.indexOf('\n', typist.cursor.offset);
            typist.type(written.slice(0, cut % written.length));
            typist.type(written.slice(cut % written.length));
            lines.splice(at, 0, line);
          },
          runNow: () => tntntRun(lines, input, 14),
          siteNow,
          seen: () => typist.seen().then((seen) => ({ ...seen, rows: seen.rows.length })),
        });
      },
    );
    await fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / 4 });
  });
});

describe('the live run', () => {
  test('goes from one run to the next in one change, never by way of step 0', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const typist = new Typist('ntfj', { '/a.ntfj': '##' });
    typist.moveTo(2);
    await typist.settle();
    typist.told = [];
    typist.type('#');
    expect(await typist.seen()).toMatchObject({ step: 3, rows: ['1', '1', '1'] });
    vi.useRealTimers();
    expect(new Set(typist.told).size).toBe(1);
    expect(typist.told[0]).toMatchObject({ phase: 'paused', known: { steps: 3, state: 'ends' } });
  });

  test('visit keys that come before the cursor has been found all count', async () => {
    const typist = new Typist('ntfj', { '/a.ntfj': '(*~^)' }, { input: 'abcdef' });
    typist.moveTo(2);
    await Promise.all(['last', 'next', 'previous', 'previous'].map((which) => typist.run.goToVisit(which)));
    expect(await typist.seen()).toMatchObject({ visit: 4, visits: 6 });
  });

  test('keeps the last good run while the text has errors, and follows an included file', async () => {
    const typist = new Typist('tntnt', { '/a.tntnt': '$i:b.txt;\nRain', '/b.txt': 'Sun' });
    typist.moveTo(3, '/b.txt');
    expect((await typist.seen()).rows.at(-1)).toBe('Sun');
    typist.type('(');
    expect((await typist.seen()).rows.at(-1)).toBe('Sun');
    expect(typist.status.problem.place).toMatchObject({ source: { path: '/b.txt' }, line: 1 });
    typist.type('Day)');
    expect((await typist.seen()).rows.at(-1)).toBe('Sun(Day)');
    expect(typist.status.problem).toBeUndefined();
  });

  test('has no run to show, and says why, when it wakes to a text with errors', async () => {
    const typist = new Typist('tntnt', { '/a.tntnt': 'Rain' });
    await typist.settle();
    typist.run.setAwake(false);
    typist.type(')');
    typist.run.setAwake(true);
    await typist.settle();
    expect([typist.run.state.stops, typist.status.problem.place.line]).toEqual([0, 1]);
  });

  test('judges the cases after each edit, and a failing one leads to its first wrong character', async () => {
    const typist = new Typist('ntfj', { '/a.ntfj': '(*~^)' });
    typist.cases = [
      { name: 'right', input: 'ab', expect: { output: 'ab' } },
      { name: 'wrong', input: '😀yz', expect: { output: '😀Yz' } },
    ];
    const states = () => typist.status?.cases.map(({ state }) => state);
    typist.run.refresh();
    await expect.poll(states, { timeout: 60_000 }).toEqual(['passed', 'failed']);
    await typist.run.showCase(1);
    expect(await typist.seen()).toMatchObject({ step: 5, rows: ['121', '122'], visit: 2 });
    expect(typist.cursor.offset).toBe(1);
    typist.type('$');
    await expect.poll(states, { timeout: 60_000 }).toEqual(['failed', 'failed']);
  });

  test('does no work when nothing has changed, and has no adapter while it sleeps', async () => {
    const typist = new Typist('ntfj', { '/a.ntfj': '#' });
    await typist.settle();
    typist.requests = [];
    typist.run.refresh();
    await typist.settle();
    typist.run.setAwake(false);
    typist.type('~');
    await typist.settle();
    expect([typist.requests, typist.adapters]).toEqual([[], 0]);
    typist.run.setAwake(true);
    expect(await typist.seen()).toMatchObject({ step: 1, rows: ['0'], steps: 2 });
  });
});
