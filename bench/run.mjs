// Runs the groups of the benchmark that are asked for, and prints their rows as a Markdown table.

import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { browserRows } from './browser.mjs';
import { editorRows } from './editor.mjs';
import { liveRows } from './live.mjs';
import { ntfjRows } from './ntfj.mjs';
import { patternRows } from './patterns.mjs';
import { playgroundRows } from './playground.mjs';
import { proofRows } from './proofs.mjs';
import { questionRows } from './questions.mjs';
import { rewriteRows } from './rewrites.mjs';
import { sweepRows, wideRows } from './sizes.mjs';
import { startRows } from './start.mjs';
import { timeTravelRows } from './time-travel.mjs';
import { tntntRows } from './tntnt.mjs';

const GROUPS = {
  ntfj: ntfjRows,
  wide: wideRows,
  sweep: sweepRows,
  questions: questionRows,
  travel: timeTravelRows,
  tntnt: tntntRows,
  patterns: patternRows,
  proofs: proofRows,
  start: startRows,
  editor: editorRows,
  live: liveRows,
  rewrites: rewriteRows,
  browser: browserRows,
  playground: playgroundRows,
};
const USAGE = `npm run bench -- [--runs 5] [--only ${Object.keys(GROUPS)}] [--peer 'COMMAND {}']`;

const options = readOptions();
await import('../scripts/build.mjs');
console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB.`,
);
console.log(`Each figure is the median of ${options.runs} runs.\n`);
console.log('| Work | Result | Goal | Met |\n| --- | --- | --- | --- |');
for (const group of options.only) {
  for await (const { work, result, goal = '', met } of GROUPS[group](options)) {
    console.log(`| ${work} | ${result} | ${goal} | ${met === undefined ? '' : met ? 'yes' : 'NO'} |`);
  }
}

function readOptions() {
  try {
    const { values } = parseArgs({
      options: { runs: { type: 'string' }, only: { type: 'string' }, peer: { type: 'string' } },
    });
    const [runs, only] = [Number(values.runs ?? 5), values.only?.split(',') ?? Object.keys(GROUPS)];
    if (!(runs >= 1) || !only.every((group) => group in GROUPS))
      throw new Error('Unknown group, or no runs.');
    if (values.peer?.includes('{}') === false) throw new Error('--peer needs {} where the program goes.');
    return { runs, only, peer: values.peer };
  } catch (error) {
    console.error(`${error.message}\nUsage: ${USAGE}`);
    process.exit(2);
  }
}
