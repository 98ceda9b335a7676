// The cost of asking about theorems with `?` all through a proof, against a plain Continue.

import assert from 'node:assert/strict';
import { medians, ms, nextStop, ratioRow, scratchFile, timeMove, workload } from './measure.mjs';
import { inSession } from './questions.mjs';

const GOAL = 3;

export async function* patternRows({ runs }) {
  const launch = adding(40_000);
  const { plain, ...others } = await medians(runs, {
    plain: () => inSession(launch, runToEnd),
    '`when Sum(?)`': () => inSession(launch, asking('Sum(?)')),
    'the condition `Sum(?)`': () => inSession(launch, continuing({ condition: 'Sum(?)' })),
    'the watch `Imp(?,?)` at 40 stops': () => inSession(launch, watching),
  });
  yield { work: 'A plain Continue through 40,000 passes of `add.tntnt`', result: ms(plain) };
  for (const [name, time] of Object.entries(others))
    yield ratioRow(`… ${name}, against that`, time / plain, GOAL);

  // One run of each is enough to tell linear work from quadratic.
  const points = [];
  for (const each of [adding(4000), adding(40_000), expiring(40_000)]) {
    const base = await inSession(each, runToEnd);
    for (const [name, ask] of Object.entries(SWEEP))
      points.push({ name: `${name}, ${each.name}`, ratio: (await inSession(each, ask)) / base });
  }
  const [worst] = points.sort((a, b) => b.ratio - a.ratio);
  yield ratioRow(`The worst of ${points.length} other uses of patterns (${worst.name})`, worst.ratio, GOAL);
}

function adding(passes) {
  const input = `Add(${passes / 2},${passes / 2})`;
  return { name: `${passes} passes of \`add.tntnt\``, program: workload('add.tntnt'), input, passes };
}

/** Half of its theorems are alive at the end, and from the middle on some expire on every pass. */
function expiring(passes) {
  const life = `$t(${2 * passes + 8})`;
  const lines = ['Imp(Add(#a(0),#b(0)),Sum(#a(#b(0))))', 'Imp(Add(#a(0),$c),Sum(#a($c)))', 'Imp($a,Sum($c))'];
  const source = ['$n:Succ:Zero;', ...lines.map((line) => `${life} ${line}`), 'Sum($c)'].join('\n');
  return {
    ...adding(passes),
    name: `${passes} passes with \`$t\``,
    program: scratchFile('expiring.tntnt', source),
  };
}

const FALSE_CONDITION = 'count("Imp(?,?)") < 0 || count("Imp(Add(?,$c),?)") > 1 || count("Sum(?)") > 1';

const SWEEP = {
  'a condition with three patterns': continuing({ condition: FALSE_CONDITION }),
  'a logpoint': continuing({ logMessage: '{Imp(?,?)}', hitCondition: '%100' }),
  async 'Reverse Continue'(session, time, launch) {
    await runToEnd(session, time);
    await setBreakpoint(session, launch, { condition: FALSE_CONDITION });
    return timeMove(session, 'reverseContinue', {}, 'entry');
  },
  async 'the hits and marks of a condition'(session, time, launch) {
    const { id } = await setBreakpoint(session, launch, {
      condition: 'Imp(Add(?,$c),?)',
      hitCondition: '%400',
    });
    await timeMove(session, 'tarpit/goToStep', { step: 4 * launch.passes }, 'goto');
    return time(async () => {
      const { total } = await session.request('tarpit/hits', { id, start: 0, count: 50 });
      const zoom = { from: 0, to: 4 * launch.passes, columns: 1000 };
      const { steps } = await session.request('tarpit/hitMarks', zoom);
      assert.deepEqual([total, steps.length], [launch.passes / 400, launch.passes / 400]);
    });
  },
};

/** On the last line, which every pass reaches. */
async function setBreakpoint(session, { program }, modifiers) {
  const request = { source: { path: program }, breakpoints: [{ line: 5, ...modifiers }] };
  const [breakpoint] = (await session.request('setBreakpoints', request)).breakpoints;
  assert.ok(breakpoint.verified);
  return breakpoint;
}

function runToEnd(session, time) {
  return time(() => Promise.all([session.request('continue'), nextStop(session, 'end')]));
}

function continuing(modifiers) {
  return async (session, time, launch) => {
    await setBreakpoint(session, launch, modifiers);
    return runToEnd(session, time);
  };
}

/** From the end of the run: at its start, the answer would cover only what two seconds of looking ahead reach. */
function asking(pattern) {
  return async (session, time) => {
    await runToEnd(session, time);
    return time(async () =>
      assert.match(await session.watch(`when ${pattern}`, { context: 'repl' }), /^1 time in the whole run/),
    );
  };
}

async function watching(session, time, launch) {
  await setBreakpoint(session, launch, { hitCondition: `%${launch.passes / 40}` });
  return time(async () => {
    for (let stop = 0; stop < 40; stop++) {
      await timeMove(session, 'continue', {}, 'breakpoint');
      assert.match(await session.watch('Imp(?,?)'), /^[\d,]+ theorems: Imp/);
    }
  });
}
