import assert from 'node:assert/strict';
import { endSession, medians, ms, nextStop, scratchFile, startSession, timed, times } from './measure.mjs';
import { ntfjWorkloads } from './ntfj.mjs';

const LONG_AGO = 100_000_000;
/** No workload ever holds this value. */
const NEVER = 777_777;

/** Each takes a session paused on entry, and gives the time of its own part. */
export const QUESTIONS = {
  continue: (session, time) => time(() => runToEnd(session)),
  ...Object.fromEntries(
    ['top', 'depth', 'stack[3]'].map((dataId) => [
      `Continue with a data breakpoint on \`${dataId}\` whose condition stays false`,
      async (session, time) => {
        const breakpoints = [{ dataId, condition: `${dataId} == ${NEVER}` }];
        assert.ok((await session.request('setDataBreakpoints', { breakpoints })).breakpoints[0].verified);
        return time(() => runToEnd(session));
      },
    ]),
  ),
  ...Object.fromEntries(
    [`top == ${NEVER}`, 'top == 1', 'depth % 2 == 0 && stack[1] > top'].map((condition) => [
      `\`when ${condition}\` over the whole run`,
      (session, time) =>
        time(async () => {
          const reply = await session.watch(`when ${condition}`, { context: 'repl' });
          assert.match(
            reply,
            condition.includes(NEVER) ? /^0 times in the whole run/ : /^\d+ times? in the whole run/,
          );
        }),
    ]),
  ),
  'Visit counts and the plot of the whole run': (session, time, { program, steps }) =>
    time(async () => {
      let known = await session.request('tarpit/knownRun');
      while (known.state === 'looking') known = (await session.nextEvent('tarpit/knownRun')).body;
      const { columns } = await session.request('tarpit/plot', { from: 0, to: steps, columns: 1000 });
      const { rows } = await session.request('tarpit/visitCounts', { path: program, line: 1, endLine: 99 });
      assert.deepEqual([known.steps, columns.length >= 128, rows.length > 1], [steps, true, true]);
    }),
};

export async function* questionRows({ runs }) {
  // The look ahead ends after two seconds, which a longer run would outlast on a slow machine.
  for (const each of ntfjWorkloads().filter(({ steps }) => steps < 2e9)) {
    const tasks = Object.entries(QUESTIONS).map(([name, ask]) => [name, () => inSession(each, ask)]);
    const { continue: plain, ...others } = await medians(runs, Object.fromEntries(tasks));
    yield { work: `A plain Continue through \`${each.name}\``, result: ms(plain) };
    for (const [name, time] of Object.entries(others))
      yield ratioRow(`… ${name}`, time / plain, name.startsWith('Visit') ? 2 : 10);
  }
  for (const [name, launch] of Object.entries(oldValues())) {
    const tasks = Object.entries(ORIGINS).map(([name, ask]) => [name, () => inSession(launch, ask)]);
    const { run, ...others } = await medians(runs, Object.fromEntries(tasks));
    for (const [question, time] of Object.entries(others))
      yield ratioRow(`${question} for ${name} 100 million steps old, against running them`, time / run, 10);
  }
}

export function oldValues() {
  const { program, inputFile } = ntfjWorkloads().find(({ name }) => name === 'dispatch.ntfj');
  return {
    'a NAND under a tight loop,': {
      program: scratchFile('old.ntfj', '/#|#:|%%~~~~~#~~@^'),
      value: 'stack[depth - 1]',
    },
    'an input that `dispatch.ntfj` rotates,': { program, inputFile, value: 'stack[9]' },
  };
}

export const ORIGINS = {
  run: (session, time) => time(() => goLongAhead(session)),
  async '`origin`'(session, time, { value }) {
    await goLongAhead(session);
    const took = await time(() =>
      Promise.all([session.watch(`origin ${value}`, { context: 'repl' }), nextStop(session, 'goto')]),
    );
    assert.ok(Number(await session.watch('steps')) < 10);
    return took;
  },
  async 'One level of `why`'(session, time, { value }) {
    await goLongAhead(session);
    return time(async () => {
      const { result, variablesReference } = await session.request('evaluate', {
        expression: `why ${value}`,
        context: 'repl',
      });
      assert.match(result, /in step 3$|the input$/);
      if (variablesReference)
        assert.equal((await session.request('variables', { variablesReference })).variables.length, 2);
    });
  },
};

export async function inSession(launch, ask, time = () => timed) {
  const session = await startSession({
    program: launch.program,
    inputFile: launch.inputFile,
    stopOnEntry: true,
    stopAtEnd: true,
  });
  await nextStop(session, 'entry');
  const took = await ask(session, time(session), launch);
  await endSession(session);
  return took;
}

function runToEnd(session) {
  return Promise.all([session.request('continue'), nextStop(session, 'end')]);
}

function goLongAhead(session) {
  return Promise.all([session.request('tarpit/goToStep', { step: LONG_AGO }), nextStop(session, 'goto')]);
}

function ratioRow(work, ratio, most) {
  return { work, result: times(ratio), goal: `at most ${most}×`, met: ratio <= most };
}
