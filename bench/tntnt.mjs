import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import {
  here,
  median,
  medians,
  mib,
  ms,
  REPORT_MEMORY,
  scratchFile,
  times,
  timeTarpit,
  workload,
} from './measure.mjs';

export async function* tntntRows({ runs }) {
  const peaks = [];
  const count = (passes) => {
    const result = timeTarpit(
      [workload('count.tntnt'), '--input', `Num(${passes})`],
      String(passes),
      REPORT_MEMORY,
    );
    if (passes === 1e6) peaks.push(result.mib);
    return result.ms;
  };
  yield growth(
    '`count.tntnt`, 1,000,000 passes against 100,000',
    15,
    await medians(runs, { small: () => count(1e5), large: () => count(1e6) }),
  );
  yield {
    work: '… its peak memory',
    result: mib(median(peaks)),
    goal: 'under 1 GiB',
    met: median(peaks) < 1024,
  };

  const add = (n) => timeTarpit([workload('add.tntnt'), '--input', `Add(${n},${n})`], String(2 * n)).ms;
  yield growth(
    '`add.tntnt`, `Add(1000,1000)` against `Add(100,100)`',
    120,
    await medians(runs, { small: () => add(100), large: () => add(1000) }),
  );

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
