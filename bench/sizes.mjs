// NTFJ at every size: long loops beside plain.c and an earlier release, and a sweep of sizes and run lengths.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { endlessEtre, variedLoop, wideLoop } from './loops.mjs';
import {
  mediansOfEach,
  mib,
  ms,
  ratioRow,
  REPORT_MEMORY,
  scratchFile,
  TARPIT,
  timeProcess,
  times,
} from './measure.mjs';
import { compilePlain, ntfjWorkloads, runInAdapter, timePeer } from './ntfj.mjs';
import { compareQuestions, NEVER } from './questions.mjs';
import { releasedTarpit } from './release.mjs';

/** The release that compiled every hot loop, whatever its size. */
const RELEASE = '883fb3f';
/** The bits and pieces of loops of 2,500, 19,000 and 56,000 commands, which each run about 100 million steps. */
const WIDE_LOOPS = [
  [16, 200],
  [13, 2000],
  [11, 6000],
];
const grouped = (number) => number.toLocaleString('en');

export async function* wideRows({ runs, peer }) {
  const plain = compilePlain();
  for (const [bits, pieces] of WIDE_LOOPS) {
    const loop = loopOf(wideLoop(bits, pieces));
    if (plain) {
      yield* againstPlain(loop, plain, runs, 1.5, peer);
      yield* againstPlain(loopOf(wideLoop(bits + 3, pieces)), plain, runs, 1);
    }
    yield* compareQuestions(
      { ...loop, dataIds: ['top'], conditions: [`top == ${NEVER}`, 'top == 1'] },
      runs,
      { question: 5, profile: 5 },
    );
  }
  const release = releasedTarpit(RELEASE);
  if (release) yield* againstRelease(release, runs);
  else console.error(`There is no git history, so there is no comparison with release ${RELEASE}.`);
}

async function* againstPlain(loop, plain, runs, most, peer) {
  const empty = loopOf(wideLoop(1, 0));
  const cost = await mediansOfEach(runs, {
    plain: () => timeProcess(plain, [loop.program], 'ok'),
    peer: peer && (() => timePeer(peer, loop)),
    run: () => timeRun(loop),
    runStart: () => timeRun(empty),
    adapter: () => runInAdapter(loop),
    adapterStart: () => runInAdapter(empty),
  });
  yield { work: `${loop.name}, in \`plain.c\``, result: ms(cost.plain.ms) };
  if (peer)
    yield { work: '… the speed of `tarpit run` against the peer', result: times(cost.peer.ms / cost.run.ms) };
  for (const [name, whole, start] of [
    ['`tarpit run`', cost.run, cost.runStart],
    ['the debugger', cost.adapter, cost.adapterStart],
  ]) {
    const [time, cpu] = ['ms', 'cpuMs'].map((key) => (whole[key] - start[key]) / cost.plain[key]);
    yield {
      work: `… ${name}, less start-up, against that`,
      result: `${times(time)} the time, ${times(cpu)} the CPU, ${mib(whole.mib)}`,
      goal: `at most ${most}×, and 150 MiB`,
      met: Math.max(time, cpu) <= most && whole.mib < 150,
    };
  }
}

async function* againstRelease(release, runs) {
  const compare = async (work, launch, flags, most) => {
    const { now, before } = await mediansOfEach(runs, {
      now: () => timeRun(launch),
      before: () => timeRun(launch, release, flags),
    });
    const row = ratioRow(work, now.ms / before.ms, most);
    return {
      ...row,
      result: `${row.result} the time (${ms(now.ms)}), ${times(now.cpuMs / before.cpuMs)} the CPU`,
    };
  };
  for (const parts of [100, 300, 1000]) {
    const etre = scratchFile('endless.etre', endlessEtre(parts));
    const text = execFileSync(process.execPath, [TARPIT, 'translate', etre], { maxBuffer: Infinity });
    const launch = { program: scratchFile('endless.ntfj', text), maxSteps: 1e8, output: '' };
    const work = `100 million steps of Etre with k = ${grouped(parts)}, against ${RELEASE} without WebAssembly`;
    yield await compare(work, launch, ['--no-expose-wasm'], 0.5);
  }
  for (const each of ntfjWorkloads()) yield await compare(`\`${each.name}\` against ${RELEASE}`, each, [], 1);
}

/** Each row is one kind and size of loop. Short runs lose to C by a fixed time, which the ratio alone would hide. */
export async function* sweepRows({ runs }) {
  const plain = compilePlain();
  if (!plain) return;
  const empty = loopOf(wideLoop(1, 0));
  const kinds = { repetitive: (bits, size) => wideLoop(bits, Math.round(size / 9.3)), varied: variedLoop };
  for (const [kind, write] of Object.entries(kinds)) {
    for (const size of [100, 1000, 10_000, 100_000, 1_000_000]) {
      // The counter takes 32 commands for each bit, so a short loop cannot run for long.
      const lengths = size === 100 ? [1000] : [1e6, 1e7, 1e8];
      const loops = lengths.map((steps) => {
        const bits = Math.round(Math.log2(steps / size));
        return loopOf(write(bits, Math.max(0, size - 32 * bits)));
      });
      const tasks = loops.flatMap((loop, index) => [
        [`plain${index}`, () => timeProcess(plain, [loop.program], 'ok')],
        [`run${index}`, () => timeRun(loop)],
      ]);
      const cost = await mediansOfEach(runs, { start: () => timeRun(empty), ...Object.fromEntries(tasks) });
      const results = loops.map(({ steps }, index) => {
        const [run, { cpuMs }] = [cost[`run${index}`], cost[`plain${index}`]];
        const own = Math.max(0, run.cpuMs - cost.start.cpuMs);
        return `${grouped(Number(steps.toPrecision(2)))} steps: ${ms(own)}, ${times(own / cpuMs)}, ${mib(run.mib)}`;
      });
      yield {
        work: `A ${kind} loop of ${grouped(size)} commands: CPU less start-up, and against \`plain.c\``,
        result: results.join('; '),
      };
    }
  }
}

let loopCount = 0;

function loopOf(text) {
  const program = scratchFile(`loop${loopCount++}.ntfj`, text);
  const { steps } = JSON.parse(
    execFileSync(process.execPath, [TARPIT, 'run', program, '--json'], { input: '' }),
  );
  const name = `${grouped(Math.round(steps / 1e6))} million steps in a loop of ${grouped(text.length)} commands`;
  return { name, program, steps, output: 'ok' };
}

function timeRun({ program, inputFile, maxSteps, output }, command = TARPIT, nodeFlags = []) {
  const args = [
    ...(inputFile ? ['--input-file', inputFile] : []),
    ...(maxSteps ? ['--max-steps', String(maxSteps)] : []),
  ];
  const cost = timeProcess(
    process.execPath,
    [...nodeFlags, ...REPORT_MEMORY, command, 'run', program, ...args],
    output,
  );
  if (maxSteps) assert.ok(cost.stderr.includes(`step limit of ${grouped(maxSteps)} steps`));
  return cost;
}
