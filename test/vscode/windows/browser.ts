import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { readZip } from '@vscode/vsce/out/zip.js';
import { expect, inject, test } from 'vitest';
import { openWebWindow } from '../../../scripts/vscode/web-window.mjs';
import { ROOT } from '../../support/files';
import { installedWindow, topic } from '../installed-window';
import { ENDLESS, testPausingAnEndlessRun } from '../topics/endless';

const window = topic(ENDLESS);
installedWindow({ open: openWebWindow, folder: window.at() });

test('NTFJ in a browser: F9, F5, a step each way, and the output', async () => {
  const { user, at } = window;
  await user.open(at('hello.ntfj'));
  await user.sees('.view-line', /72\s'H'/);
  await user.goToLine(7);
  await user.press('F9', 'F5');
  await user.seesStep(30);
  await user.press('F10');
  await user.seesStep(31);
  await user.press('Shift+Alt+F10');
  await user.seesStep(30);
  await expect.poll(() => user.values()).toEqual(["108 'l' 01101100", "108 'l' 01101100"]);
  await user.press('F5');
  await user.sees('.repl', 'Hello, World!');
});

test('TNTNT in a browser: the input serves the live check and the debugger, and time runs both ways', async () => {
  const { user, at } = window;
  await user.open(at('addition.tntnt'));
  await user.sees('.codelens-decoration', 'first case');
  await user.goToLine(8);
  await user.press('F9');
  await user.command('Tarpit: Debug with Input…');
  await user.fill('Input of addition.tntnt', 'Add(20,22)');
  await user.press('Enter');
  await user.seesStep(3);
  await user.sees('.codelens-decoration', 'Halts with 42');
  await user.press('F5');
  await user.seesStep(7);
  await user.press('Shift+Alt+F5');
  await user.seesStep(3);
  await expect.poll(() => user.values()).toContain('Add(20,22)');
});

test('the live run in a browser follows typing, links its jumps and judges its cases', async () => {
  const { user, at } = window;
  await user.open(at('reverse.ntfj'));
  await user.goToLine(1);
  await user.page.keyboard.type('#');
  await expect.poll(async () => (await user.rowsOf('stack'))[0]).toMatch(/^top: 1,/);
  await user.view.locator('.case.failed').first().waitFor();
  await user.page.keyboard.type('$');
  await user.view.locator('.case.failed').first().waitFor({ state: 'detached' });
  await user.sees('.view-line', '~~~~~~#~@^->next');
  await user.command('File: Revert File');
});

testPausingAnEndlessRun(window);

test('an example in a browser comes with its includes and its cases', async () => {
  const { user } = window;
  await user.command('Tarpit: Open Example…');
  await user.choose('macros.tntnt');
  await user.sees('.codelens-decoration', 'Halts with');
  await user.command('Test: Run All Tests');
  const run = user.page.locator('.monaco-list-row', { hasText: 'Test run at' });
  await run.locator('.codicon-testing-passed-icon').waitFor();
});

test("the package is under 1.2 MB, and has the extension's own page and nothing of the tests", async () => {
  const { vsix } = inject('packaged');
  expect(statSync(vsix).size).toBeLessThan(1_200_000);
  const files = await readZip(vsix, () => true);
  expect(String(files.get('extension/readme.md'))).toBe(
    readFileSync(path.join(ROOT, 'extension', 'page.md'), 'utf8'),
  );
  expect([...files.keys()].filter((name) => /test|suite|\.cache|node_modules/.test(name))).toEqual([]);
});
