// How long Step Back, Go to Step and Pause take in a long run, and how much memory its history takes.

import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import {
  endSession,
  median,
  mib,
  ms,
  nextStop,
  peakMemoryIn,
  REPORT_MEMORY,
  scratchFile,
  startSession,
  timeMove,
  workload,
} from './measure.mjs';

export async function* timeTravelRows({ runs }) {
  const deepStack = {
    program: scratchFile('churn.ntfj', ':|#{~^'),
    inputFile: scratchFile('million.txt', '€'.repeat(1e6)),
  };
  const launches = {
    '3 billion steps of `counter22.ntfj`': { program: workload('counter22.ntfj'), maxSteps: 3e9 },
    '3 billion steps on a stack of a million': { ...deepStack, maxSteps: 3e9 },
    '`count.tntnt` with 100,000 theorems': { program: workload('count.tntnt'), maxSteps: 300_000 },
  };
  for (const [name, launch] of Object.entries(launches)) {
    const samples = [];
    while (samples.length < runs) samples.push(await travel(launch));
    for (const move of ['Step Back', 'Go to Step', 'Pause']) {
      const slowest = median(samples.map((sample) => Math.max(...sample[move])));
      yield {
        work: `${move} in ${name}, slowest of 10`,
        result: ms(slowest),
        goal: 'under 100 ms',
        met: slowest < 100,
      };
    }
    const memory = median(samples.map((sample) => sample.memory));
    yield {
      work: '… peak memory beyond that of a session at rest',
      result: mib(memory),
      goal: 'within 256 MiB',
      met: memory <= 256,
    };
  }
}

async function travel(launch) {
  const atRest = await startSession({ ...launch, stopOnEntry: true }, [], REPORT_MEMORY);
  await nextStop(atRest, 'entry');
  await endSession(atRest);

  const session = await startSession(launch, [], REPORT_MEMORY);
  const sample = { 'Step Back': [], 'Go to Step': [], Pause: [] };
  for (let count = 0; count < 10; count++) {
    await setTimeout(15);
    sample.Pause.push(await timeMove(session, 'pause', {}, 'pause'));
    await session.request('continue');
  }
  await nextStop(session, 'exception');
  for (let count = 1; count <= 10; count++) {
    sample['Step Back'].push(
      await timeMove(session, 'stepBack', { granularity: count > 5 ? 'statement' : 'instruction' }, 'step'),
    );
    if (count === 5) assert.equal(await session.watch('steps'), String(launch.maxSteps - 5));
  }
  for (let count = 1; count <= 10; count++) {
    const step = (count * 1_234_567_891) % launch.maxSteps;
    sample['Go to Step'].push(await timeMove(session, 'tarpit/goToStep', { step }, 'goto'));
    assert.equal(await session.watch('steps'), String(step));
  }
  await endSession(session);
  return { ...sample, memory: peakMemoryIn(session.stderr) - peakMemoryIn(atRest.stderr) };
}
