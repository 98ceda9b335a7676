// What data breakpoints, `when`, the timeline and origins cost, beside a plain Continue.

import assert from 'node:assert/strict';
import {
  endSession,
  medians,
  ms,
  nextStop,
  ratioRow,
  scratchFile,
  startSession,
  timed,
  workload,
} from './measure.mjs';
import { ntfjWorkloads } from './ntfj.mjs';

const LONG_AGO = 100_000_000;
/** No workload ever holds this value. */
export const NEVER = 777_777;
const PROFILE = 'visit counts and the plot of the whole run';

/** Each takes a session that is paused on entry, and gives the time of its own part. */
export function questionsFor({ dataIds, conditions }) {
  return {
    continue: (session, time) => time(() => runToEnd(session)),
    ...Object.fromEntries(
      dataIds.map((id) => [`a data breakpoint on \`${id}\` whose condition stays false`, watching(id)]),
    ),
    ...Object.fromEntries(conditions.map((condition) => [`\`when ${condition}\``, asking(condition)])),
    [PROFILE]: profile,
  };
}

/** The look ahead ends after two seconds, which a longer run would outlast. */
export function questionWorkloads() {
  const ofNtfj = {
    dataIds: ['top', 'depth', 'stack[3]'],
    conditions: [`top == ${NEVER}`, 'top == 1', 'depth % 2 == 0 && stack[1] > top'],
  };
  const proof = {
    name: 'count.tntnt',
    program: workload('count.tntnt'),
    input: 'Num(200000)',
    steps: 600_003,
  };
  return [
    ...ntfjWorkloads()
      .filter(({ steps }) => steps < 2e9)
      .map((each) => ({ ...each, ...ofNtfj })),
    { ...proof, dataIds: [], conditions: ['loop % 2 == 1'] },
  ];
}

function measure(launch, questions, runs) {
  const tasks = Object.entries(questions).map(([name, ask]) => [name, () => inSession(launch, ask)]);
  return medians(runs, Object.fromEntries(tasks));
}

/** `most` has the goals, as ratios to a plain Continue. */
export async function* compareQuestions(launch, runs, most) {
  const { continue: plain, ...others } = await measure(launch, questionsFor(launch), runs);
  const name = launch.name.includes(' ') ? launch.name : `\`${launch.name}\``;
  yield { work: `A plain Continue through ${name}`, result: ms(plain) };
  for (const [question, time] of Object.entries(others))
    yield ratioRow(
      `… ${question}, against that`,
      time / plain,
      question === PROFILE ? most.profile : most.question,
    );
}

export async function* questionRows({ runs }) {
  for (const each of questionWorkloads()) yield* compareQuestions(each, runs, { question: 10, profile: 2 });
  for (const [name, launch] of Object.entries(oldValues())) {
    const { run, ...others } = await measure(launch, ORIGINS, runs);
    for (const [question, time] of Object.entries(others))
      yield ratioRow(`${question} for ${name} 100 million steps old, against running them`, time / run, 10);
  }
}

const watching = (dataId) => async (session, time) => {
  const breakpoints = [{ dataId, condition: `${dataId} == ${NEVER}` }];
  assert.ok((await session.request('setDataBreakpoints', { breakpoints })).breakpoints[0].verified);
  return time(() => runToEnd(session));
};

const asking = (condition) => (session, time) =>
  time(async () => {
    const reply = await session.watch(`when ${condition}`, { context: 'repl' });
    assert.match(
      reply,
      condition.includes(NEVER) ? /^0 times in the whole run/ : /^[1-9]\d* times? in the whole run/,
    );
  });

function profile(session, time, { program, steps }) {
  return time(async () => {
    let known = await session.request('tarpit/knownRun');
    while (known.state === 'looking') known = (await session.nextEvent('tarpit/knownRun')).body;
    const { columns } = await session.request('tarpit/plot', { from: 0, to: steps, columns: 1000 });
    const { rows } = await session.request('tarpit/visitCounts', { path: program, line: 1, endLine: 99 });
    assert.deepEqual([known.steps, columns.length >= 128, rows.length > 1], [steps, true, true]);
  });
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
    input: launch.input,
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
