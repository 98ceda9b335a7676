// How the time and memory of proofs grow with their length.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { LONG_PROOFS } from '../test/support/long-proofs.mjs';
import {
  here,
  median,
  medians,
  mib,
  ms,
  REPORT_MEMORY,
  scratchFile,
  TARPIT,
  timeProcess,
  times,
  timeTarpit,
  workload,
} from './measure.mjs';
import { RELEASE, releasedTarpit } from './release.mjs';
import { millionTheoremRows } from './tntnt-travel.mjs';

export async function* tntntRows({ runs }) {
  // These take seconds each, and vary little.
  const fewerRuns = Math.min(runs, 3);
  yield* countRows(fewerRuns);

  const add = (n) => timeTarpit([workload('add.tntnt'), '--input', `Add(${n},${n})`], String(2 * n)).ms;
  const double = (n) =>
    timeTarpit([here('../examples/doubling.tntnt'), '--input', `Num(${n})`], String(2 * n)).ms;
  for (const [work, time] of [
    ['`add.tntnt`, `Add(100000,100000)` against `Add(10000,10000)`', add],
    ['`doubling.tntnt`, `Num(100000)` against `Num(10000)`', double],
  ])
    yield growth(work, 15, await medians(fewerRuns, { small: () => time(1e4), large: () => time(1e5) }));
  yield worstLongProof();
  yield* millionTheoremRows(fewerRuns);

  const script = scratchFile('line-cost.cjs');
  buildSync({ entryPoints: [here('line-cost.ts')], outfile: script, bundle: true, platform: 'node' });
  const lineCost = (unrelated) => Number(execFileSync(process.execPath, [script, String(unrelated)]));
  const costs = await medians(runs, { small: () => lineCost(100), large: () => lineCost(100_000) });
  yield growth('Lines without `$a` among 100,000 unrelated theorems and rules, against 100', 3, costs);

  const expiring = scratchFile('expiring.tntnt', EXPIRING);
  const peak = (steps) =>
    timeTarpit([expiring, '--input', 'N(0)', '--max-steps', String(steps)], '', REPORT_MEMORY).mib;
  const { small, large } = await medians(runs, { small: () => peak(400_000), large: () => peak(4_000_000) });
  assert.ok(small > 0);
  yield {
    work: 'Peak memory of a proof whose theorems all expire, 4,000,000 steps against 400,000',
    result: `${times(large / small)} (${mib(large)})`,
    goal: 'flat (within 1.25×)',
    met: large / small <= 1.25,
  };
}

async function* countRows(runs) {
  const peaks = { now: [], released: [] };
  const count = (name, command) => () => {
    const args = [...REPORT_MEMORY, command, 'run', workload('count.tntnt'), '--input', 'Num(1000000)'];
    const result = timeProcess(process.execPath, args, '1000000');
    peaks[name].push(result.mib);
    return result.ms;
  };
  const release = releasedTarpit();
  const time = await medians(runs, {
    now: count('now', TARPIT),
    released: release && count('released', release),
  });
  const peak = median(peaks.now);
  yield { work: '`count.tntnt`, a million passes', result: `${ms(time.now)}, ${mib(peak)}` };
  if (!release) return;
  const [slower, larger] = [time.now / time.released, peak / median(peaks.released)];
  yield {
    work: `… its time against release ${RELEASE}`,
    result: times(slower),
    goal: 'at most 0.33×',
    met: slower <= 1 / 3,
  };
  yield {
    work: '… its peak memory against it',
    result: times(larger),
    goal: 'at most 0.5×',
    met: larger <= 0.5,
  };
}

/** One run of each is enough to tell ten times the work from a hundred. */
function worstLongProof() {
  const costs = Object.entries(LONG_PROOFS).map(([name, { source, input, passes }]) => {
    const program = scratchFile('long.tntnt', source);
    const lines = source.split('\n').filter((line) => !line.startsWith('$n')).length;
    const time = (n) =>
      timeTarpit(
        [program, '--input', input(n), '--max-steps', String(lines * (n + 1))],
        String(passes(n) ?? ''),
      ).ms;
    return { name, small: time(3000), large: time(30_000) };
  });
  const [worst] = costs.sort((a, b) => b.large / b.small - a.large / a.small);
  return growth(
    `The worst of ${costs.length} other proofs with \`$a\`, 30,000 passes against 3,000 (${worst.name})`,
    15,
    worst,
  );
}

/** Each theorem follows from the one before, and the third line's candidates all fail. */
const EXPIRING = '$n:S:Z;\n$t(4) Imp(N($c),N(S($c)))\n$t(4) N(S($c))\nImp($a,Failed($c))\nNever';

export function growth(work, most, { small, large }) {
  return {
    work,
    result: `${times(large / small)} the time (${ms(large)})`,
    goal: `at most ${most}×`,
    met: large / small <= most,
  };
}
