// From a keystroke in the real VS Code to the redrawn view, on each example and on programs that never end.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { User } from '../scripts/vscode/user.mjs';
import { openWindow } from '../scripts/vscode/window.mjs';
import { writeVsix } from '../scripts/vsix.mjs';
import { here, median, ms, scratchFile, times } from './measure.mjs';

const KEYS_A_RUN = 4;
const HEAVY = {
  'endless.ntfj': '~#~~#~~~@*~^',
  'growing.ntfj': '/~^',
  'growing.tntnt': '$n:S:Z;\nNum($c)\nNever',
  'large.ntfj': `${'~#~~#~~~@$ '.repeat(8)}\n`.repeat(94_000),
};

/** A key that is typed at the program's end and deleted again, which gives a new run each time, and no error. */
const EDITS = {
  ntfj: { prepare: (user) => user.press('Ctrl+End'), key: '#' },
  tntnt: { prepare: (user) => user.press('Ctrl+End'), key: 'Space' },
};

export async function* liveRows({ runs }) {
  const folder = path.dirname(scratchFile('live'));
  cpSync(here('../examples'), folder, { recursive: true });
  const examples = readdirSync(here('../examples')).filter((name) => /\.(ntfj|tntnt)$/.test(name));
  for (const [name, text] of Object.entries(HEAVY)) writeFileSync(path.join(folder, name), text);
  const pageOptions = { viewport: { width: 1440, height: 820 } };
  const { page, close } = await openWindow({ vsix: writeVsix(folder), folder, pageOptions });
  try {
    const user = new User(page);
    await user.waitsForStartUp();
    const sample = async (name, measure) => {
      await user.open(path.join(folder, name));
      await user.sees('.tab', `Tarpit: ${name}`);
      await user.view.locator('.size, .summary').first().waitFor({ state: 'attached' });
      const samples = await measure(user, path.extname(name).slice(1), runs * KEYS_A_RUN);
      await user.command('File: Revert File');
      return median(samples);
    };

    const redraws = [];
    for (const name of examples) redraws.push([name, await sample(name, timeRedraws)]);
    redraws.sort(([, a], [, b]) => a - b);
    const [[, best], [slowest, worst]] = [redraws[0], redraws.at(-1)];
    yield {
      work: `From a keystroke to the redrawn view, on ${examples.length} examples`,
      result: `${ms(best)} to ${ms(worst)} (\`${slowest}\`)`,
      goal: 'at most 150 ms',
      met: worst <= 150,
    };

    const plain = await sample('hello.ntfj', timeEchoes);
    for (const name of Object.keys(HEAVY)) {
      const echo = await sample(name, timeEchoes);
      yield {
        work: `From a keystroke to its letter in the editor, in \`${name}\` against \`hello.ntfj\``,
        result: `${ms(echo)}, ${times(echo / plain)}`,
        goal: 'under 50 ms',
        met: echo < 50,
      };
    }
  } finally {
    await close();
  }
}

/** Until the frame after the last change of the view's state, output and tree. The cases' verdicts come later. */
async function timeRedraws(user, language, count) {
  const { prepare, key } = EDITS[language];
  await prepare(user);
  return timeKeys(user, user.view.locator('.panes'), key, count, 500);
}

/** Typing goes on in a comment, fast enough that the run of one keystroke is still being worked on at the next. */
async function timeEchoes(user, _language, count) {
  await user.page.keyboard.insertText('//');
  return timeKeys(user, user.editor.locator('.view-lines'), 'a', count, 200, 'first');
}

/** The page and the view's frame share the system's clock. */
async function timeKeys(user, watched, key, count, pause, which = 'last') {
  await user.page.waitForTimeout(2000);
  await user.page.evaluate(() => {
    globalThis.addEventListener('keydown', () => (globalThis.pressedAt = Date.now()), true);
  });
  await watched.evaluate((part) => {
    const note = () => globalThis.requestAnimationFrame(() => part.drawnAt.push(Date.now()));
    part.drawnAt = [];
    new globalThis.MutationObserver(note).observe(part, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  const samples = [];
  for (let sample = 0; sample < count; sample++) {
    await user.press(sample % 2 ? 'Backspace' : key);
    await user.page.waitForTimeout(pause);
    const pressedAt = await user.page.evaluate(() => globalThis.pressedAt);
    const drawnAt = (await watched.evaluate((part) => part.drawnAt.splice(0))).filter(
      (time) => time >= pressedAt,
    );
    assert.ok(drawnAt.length > 0, `Nothing was drawn within ${pause} ms.`);
    samples.push(drawnAt.at(which === 'last' ? -1 : 0) - pressedAt);
  }
  return samples;
}
