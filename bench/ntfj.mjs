// Short NTFJ loops under the debugger, beside plain.c, another interpreter and `tarpit run`.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import {
  endSession,
  medians,
  ms,
  nextStop,
  ratioRow,
  REPORT_MEMORY,
  scratchFile,
  startSession,
  timed,
  timeProcess,
  times,
  timeTarpit,
  usageIn,
  workload,
} from './measure.mjs';

const FALSE_CONDITION = 'top == 7';

/** `steps` is the whole run; `inLoop` is a line and column that every lap passes. */
export function ntfjWorkloads() {
  const binary = (value) => `${[...value.toString(2).padStart(20, '0')].reverse().join('')}\n`;
  let seed = 1;
  const handler = () => [4, 12, 20][(seed = (seed * 48_271) % 2_147_483_647) % 3];
  const tape = Buffer.from([...Array.from({ length: 2 ** 18 }, handler), 28]);
  return [
    { name: 'counter22.ntfj', steps: 3_015_704_607, output: 'ok', inLoop: [1, 300], forOthers: true },
    { name: 'counter18.ntfj', steps: 154_927_131, output: 'ok', inLoop: [1, 300], forOthers: true },
    {
      name: 'binary20.ntfj',
      steps: 1_032_847_371,
      output: Array.from({ length: 2 ** 20 }, (_, value) => binary(value)).join(''),
      inLoop: [1, 300],
      forOthers: true,
    },
    {
      name: 'dispatch.ntfj',
      steps: 269_748_505,
      output: 'ok',
      inLoop: [5, 4],
      inputFile: scratchFile('tape.txt', tape),
    },
  ].map((each) => ({ ...each, program: workload(each.name) }));
}

export async function* ntfjRows({ runs, peer }) {
  const plain = compilePlain();
  for (const each of ntfjWorkloads()) {
    const { name, program, steps, output, inputFile, forOthers } = each;
    const args = [program, ...(inputFile ? ['--input-file', inputFile] : [])];
    const [line, column] = each.inLoop;
    const time = await medians(runs, {
      adapter: async () => (await runInAdapter(each)).ms,
      conditional: async () => (await runInAdapter(each, [{ line, column, condition: FALSE_CONDITION }])).ms,
      run: () => timeTarpit(args, output).ms,
      plain: forOthers && plain && (() => timeProcess(plain, [program], output).ms),
      peer: forOthers && peer && (() => timePeer(peer, each).ms),
      interpreted: steps < 3e8 && (() => timeTarpit(args, output, ['--no-expose-wasm']).ms),
    });

    const speed = `${(steps / time.adapter / 1000).toFixed(0)} million steps a second`;
    yield { work: `\`${name}\` through the adapter`, result: `${ms(time.adapter)}, ${speed}` };
    for (const [other, label, goal] of [
      ['plain', '`plain.c`', 0.8],
      ['peer', 'the peer', 5],
    ]) {
      const ratio = time[other] / time.adapter;
      if (ratio)
        yield {
          work: `… its speed against ${label}`,
          result: times(ratio),
          goal: `at least ${goal}×`,
          met: ratio >= goal,
        };
    }
    yield ratioRow('… its time with a false condition in the loop', time.conditional / time.adapter, 2);
    yield ratioRow('… the time of `tarpit run` against it', time.run / time.adapter, 1);
    if (time.interpreted)
      yield { work: '… what WebAssembly gains in `tarpit run`', result: times(time.interpreted / time.run) };
  }

  const rotation = await medians(runs, {
    deep: () => timeRotation(1_000_000),
    shallow: () => timeRotation(10),
  });
  const ratio = rotation.deep / rotation.shallow;
  yield {
    work: 'Rotating a million values by 1, against 10 values',
    result: times(ratio),
    goal: 'the same (within 1.25×)',
    met: ratio <= 1.25,
  };
}

/** Its time is from the start of the process to a breakpoint on the last command. */
export async function runInAdapter({ program, steps, output, inputFile }, otherBreakpoints = []) {
  const lines = readFileSync(program, 'utf8').trimEnd().split('\n');
  const last = { line: lines.length, column: lines.at(-1).length };
  let session;
  const time = await timed(async () => {
    session = await startSession(
      { program, inputFile, stopAtEnd: true },
      [last, ...otherBreakpoints],
      REPORT_MEMORY,
    );
    await nextStop(session, 'breakpoint');
  });
  await session.request('continue');
  await nextStop(session, 'end');
  assert.deepEqual(
    [await session.watch('steps'), await session.watch('output.length')],
    [String(steps), String(output.length)],
  );
  assert.ok(session.output().endsWith(output.slice(-100)));
  await endSession(session);
  return { ms: time, ...usageIn(session.stderr) };
}

/** `peer` is a shell command with `{}` for the program. */
export function timePeer(peer, { program, output }) {
  return timeProcess(peer.replaceAll('{}', JSON.stringify(program)), undefined, output);
}

function timeRotation(depth) {
  const args = [
    scratchFile('rotate.ntfj', '#{~^'),
    '--input-file',
    scratchFile('values.txt', 'x'.repeat(depth)),
  ];
  const time = (steps) => {
    const result = timeTarpit([...args, '--max-steps', String(steps)], '');
    assert.ok(result.stderr.replaceAll(',', '').includes(`step limit of ${steps} steps`));
    return result.ms;
  };
  // Reading the input is no part of rotating.
  return time(4e9) - time(0);
}

export function compilePlain() {
  const plain = scratchFile('plain.exe');
  if (spawnSync(process.env.CC ?? 'cc', ['-O2', workload('plain.c'), '-o', plain]).status === 0) return plain;
  console.error('No C compiler was found, so there is no comparison with plain.c.');
  return undefined;
}
