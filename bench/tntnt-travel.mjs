// Go to Step and Pause in proofs with a million theorems.

import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { endSession, median, ms, nextStop, startSession, timeMove, workload } from './measure.mjs';

const LAUNCHES = {
  'count.tntnt': { maxSteps: 3_000_000 },
  'add.tntnt': { maxSteps: 4_000_000, input: 'Add(1000000,1000000)' },
};

export async function* millionTheoremRows(runs) {
  for (const [name, launch] of Object.entries(LAUNCHES)) {
    const samples = [];
    while (samples.length < runs) samples.push(await travel({ ...launch, program: workload(name) }));
    for (const [move, which] of [
      ['Go to Step', 'slowest of 10'],
      ['Pause', 'slowest of 10 spread over the run'],
    ]) {
      const slowest = median(samples.map((sample) => Math.max(...sample[move])));
      const work = `${move} in \`${name}\` with a million theorems, ${which}`;
      yield { work, result: ms(slowest), goal: 'under 100 ms', met: slowest < 100 };
    }
  }
}

async function travel(launch) {
  const session = await startSession({ ...launch, stopOnEntry: true });
  const sample = { 'Go to Step': [], Pause: [] };
  await nextStop(session, 'entry');
  for (let tenth = 1; tenth <= 10; tenth++) {
    await timeMove(session, 'tarpit/goToStep', { step: ((tenth - 0.5) * launch.maxSteps) / 10 }, 'goto');
    await session.request('continue');
    await setTimeout(15);
    sample.Pause.push(await timeMove(session, 'pause', {}, 'pause'));
  }
  await timeMove(session, 'continue', {}, 'exception');
  assert.ok(Number(await session.watch('theorems')) >= 1e6);
  for (let count = 1; count <= 10; count++) {
    const step = (count * 1_234_567_891) % launch.maxSteps;
    sample['Go to Step'].push(await timeMove(session, 'tarpit/goToStep', { step }, 'goto'));
    assert.equal(await session.watch('steps'), String(step));
  }
  await endSession(session);
  return sample;
}
