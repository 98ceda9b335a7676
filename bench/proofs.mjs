// The time and memory of `tarpit run` on proofs, against the release before lines with `$a` were tuned.

import { readFileSync } from 'node:fs';
import { LONG_PROOFS } from '../test/support/long-proofs.mjs';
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
  workload,
} from './measure.mjs';
import { releasedTarpit } from './release.mjs';

const RELEASE = '883fb3f';

export async function* proofRows({ runs }) {
  const release = releasedTarpit(RELEASE);
  if (!release) return;
  const compare = (count, { args, output }) => {
    const run = (command) => () =>
      timeProcess(process.execPath, [...REPORT_MEMORY, command, 'run', ...args], output);
    return mediansOfEach(count, { now: run(TARPIT), before: run(release) });
  };

  for (const [name, proof, goal] of [
    ['`compare.tntnt`', comparing(100_000), 0.5],
    ['`fibonacci.tntnt`', fibonacci(10_946), 0.5],
    // This goal is above 1 because the release has a fast path for this kind of proof alone, and today's machine has none.
    ['`count.tntnt`, 300,000 passes', withInput('count.tntnt', 'Num(300000)', 300_000), 1.25],
    ['`add.tntnt`, 60,000 passes', withInput('add.tntnt', 'Add(30000,30000)', 60_000), 1],
  ]) {
    // These take seconds each, and vary little.
    const { now, before } = await compare(Math.min(runs, 3), proof);
    yield { work: name, result: `${ms(now.ms)}, ${mib(now.mib)}` };
    yield ratioRow(`… its time against release ${RELEASE}`, now.ms / before.ms, goal);
    yield { work: '… its CPU time against it', result: times(now.cpuMs / before.cpuMs) };
    if (goal < 1) yield ratioRow('… its peak memory against it', now.mib / before.mib, goal);
  }

  const points = [];
  for (const [name, proof] of sweep()) {
    const { now, before } = await compare(1, proof);
    points.push({ name, time: now.cpuMs / before.cpuMs, memory: now.mib / before.mib });
  }
  for (const [key, what] of Object.entries({ time: 'CPU time', memory: 'peak memory' })) {
    const [worst] = points.sort((a, b) => b[key] - a[key]);
    yield {
      work: `The worst ${what} of ${points.length} other proofs against it (${worst.name})`,
      result: times(worst[key]),
    };
  }
}

function withInput(name, input, passes) {
  return { args: [workload(name), '--input', input], output: String(passes) };
}

function comparing(passes) {
  return withInput('compare.tntnt', `And(Key(${passes / 2}),${passes})`, passes);
}

function fibonacci(last) {
  const source = readFileSync(workload('fibonacci.tntnt'), 'utf8').replace('10946', last);
  return {
    args: [scratchFile(`fibonacci-${last}.tntnt`, source), '--input', 'G(G(K,1),2)'],
    output: String(last),
  };
}

function* sweep() {
  for (const passes of [100, 10_000]) yield [`\`compare.tntnt\`, ${passes} passes`, comparing(passes)];
  for (const passes of [89, 987]) yield [`\`fibonacci.tntnt\`, ${passes} passes`, fibonacci(passes)];
  const size = 15_000;
  for (const [name, { source, input, passes }] of Object.entries(LONG_PROOFS)) {
    const lines = source.split('\n').filter((line) => !line.startsWith('$n')).length;
    const args = [
      scratchFile('long.tntnt', source),
      '--input',
      input(size),
      '--max-steps',
      String(lines * (size + 1)),
    ];
    yield [name, { args, output: String(passes(size) ?? '') }];
  }
}
