// The playground's size, and how long a link takes to show its stack.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../scripts/vscode/browser.mjs';
import { here, medians, ms, TARPIT } from './measure.mjs';

const PAGE = here('../dist/playground.html');
const LINKS = { 'fizzbuzz.ntfj': 20_000, 'macros.tntnt': 18 };

export async function* playgroundRows({ runs }) {
  const kilobytes = gzipSync(readFileSync(PAGE)).length / 1000;
  yield {
    work: '`playground.html`, compressed with gzip',
    result: `${kilobytes.toFixed(0)} kB`,
    goal: 'at most 450 kB',
    met: kilobytes <= 450,
  };

  const browser = await launchBrowser();
  try {
    const tasks = Object.entries(LINKS).map(([name, step]) => [name, () => timeLink(browser, name, step)]);
    for (const [name, time] of Object.entries(await medians(runs, Object.fromEntries(tasks)))) {
      yield {
        work: `From opening a link to \`${name}\` to its stack or theorems, with no cache`,
        result: ms(time),
        goal: 'at most 1 s',
        met: time <= 1000,
      };
    }
  } finally {
    await browser.close();
  }
}

/** By the page's own clock, which starts with the navigation, up to the first frame that has the step's rows. */
async function timeLink(browser, name, step) {
  const args = ['share', here(`../examples/${name}`), '--step', step, '--url', pathToFileURL(PAGE)];
  const link = execFileSync(process.execPath, [TARPIT, ...args.map(String)], { encoding: 'utf8' }).trim();
  const page = await browser.newPage({ viewport: { width: 1440, height: 820 } });
  await page.addInitScript((wanted) => {
    const { document, requestAnimationFrame } = globalThis;
    globalThis.shownAt = new Promise((resolve) => {
      const look = () => {
        const isShown = document.querySelector(`main:has([aria-valuenow="${wanted}"]) .items .row`);
        if (isShown || performance.now() > 30_000) resolve(isShown && performance.now());
        else requestAnimationFrame(look);
      };
      look();
    });
  }, step);
  await page.goto(link);
  const time = await page.evaluate('shownAt');
  await page.close();
  assert.ok(time, `The link to ${name} did not show step ${step}.`);
  return time;
}
