// The Testing view, and Save Run as Case.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KEPT, listing, window } from './workspace';

const row = (label: string) =>
  window.user.page.locator('.test-explorer .monaco-list-row').filter({ hasText: label }).first();
const stateOf = async (label: string) =>
  /\((\w[\w ]*)\)/.exec(await row(label).getAttribute('aria-label'))?.[1];
const rows = () => window.user.page.locator('.test-explorer .monaco-list-row .label').allInnerTexts();

async function act(label: string, action: string) {
  await window.user.command('Testing: Focus on Test Explorer View');
  await row(label).hover();
  await row(label).getByLabel(action, { exact: true }).click();
}

test('the view lists the cases, runs them, and shows a failure as a diff', async () => {
  const { user, at } = window;
  await user.open(at('work/echo.ntfj'));
  await user.command('Testing: Focus on Test Explorer View');
  await expect.poll(rows).toEqual(['echo.ntfj', 'proofs/rain.tntnt']);
  await row('rain.tntnt').locator('.monaco-tl-twistie').click();
  await row('echo.ntfj').locator('.monaco-tl-twistie').click();
  await user.command('Test: Run All Tests');
  await expect
    .poll(() => Promise.all(['right', 'wrong', 'cloudy'].map(stateOf)))
    .toEqual(['Passed', 'Failed', 'Passed']);
  await user.page
    .locator('.test-output-peek-tree .monaco-list-row', { hasText: 'differs at character 4' })
    .first()
    .click();
  await user.sees('.monaco-diff-editor .original .view-line', '${x}Yz');
  await user.sees('.monaco-diff-editor .modified .view-line', '${x}yz');
});

test('debugging a failed case pauses at the first wrong character', async () => {
  const { user } = window;
  await act('wrong', 'Debug Test');
  // Four steps for each right character, and then the PEEK.
  await user.seesStep(17);
});

test('coverage counts commands, and proof lines that are not skipped', async () => {
  const { user } = window;
  await user.command('Testing: Focus on Test Explorer View');
  await user.command('Test: Run All Tests with Coverage');
  const covered = (name: string) => user.page.locator('.test-coverage-list-item', { hasText: name });
  await covered('echo.ntfj').getByText('100.00%').waitFor();
  await covered('rain.tntnt').getByText('50.00%').waitFor();
  await user.sees('.test-output-peek-message-container .xterm', 'untested.ntfj has no cases.');
  await covered('rain.tntnt').click();
  await user.editor.locator('.coverage-deco-miss').first().waitFor();
  await covered('echo.ntfj').click();
  await user.command('Test: Toggle Inline Coverage');
  // One for each line that ran: `~^` is one range.
  await expect
    .poll(() => user.editor.locator('.coverage-deco-inline-count').allInnerTexts())
    .toEqual(['10x', '8x', '8x', '2x']);
  await user.command('Test: Clear Coverage');
});

test('a case runs the text on screen, with its jumps linked', async () => {
  const { user, at } = window;
  await user.open(at('work/echo.ntfj'));
  await user.press('Ctrl+A');
  // It prints a Y for the fifth character.
  await user.page.keyboard.insertText('^->go ~* <go> ****$~#~##~~#@**');
  await act('wrong', 'Run Test');
  await expect.poll(() => stateOf('wrong')).toBe('Passed');
  await user.command('File: Revert File');
});

test('a continuous run follows an included file', async () => {
  const { user, at } = window;
  await act('cloudy', 'Turn on Continuous Run');
  writeFileSync(at('work/proofs/rule.txt'), 'Imp(Fog,Rain)\n');
  await expect.poll(() => stateOf('cloudy')).toBe('Failed');
  writeFileSync(at('work/proofs/rule.txt'), 'Imp(Cloud,Rain)\n');
  await expect.poll(() => stateOf('cloudy')).toBe('Passed');
  await user.command('Test: Stop Continuous Run');
});

test('the list follows the disk, and a malformed file is no pass', async () => {
  const { user, at } = window;
  mkdirSync(at('work/new'));
  writeFileSync(at('work/new/bad.ntfj'), '');
  writeFileSync(at('work/new/bad.ntfj.cases.json'), listing({ name: 'fine' }, { inptu: '' }));
  await act('new/bad.ntfj', 'Run Test');
  await expect.poll(() => stateOf('new/bad.ntfj')).toBe('Errored');
  await user.sees('.test-output-peek-tree', '`inptu` is no field');
  rmSync(at('work/new'), { recursive: true });
  await row('new/bad.ntfj').waitFor({ state: 'detached' });
});

test('Save Run as Case adds the last run, and keeps the rest of the file', async () => {
  const { user, at } = window;
  await user.open(at('kept.ntfj'));
  await user.command('Tarpit: Debug with Input…');
  await user.fill('Input of', 'hé');
  await user.press('Enter');
  await user.command('Debug Console: Focus on Debug Console View');
  await user.page.locator('.repl .output', { hasText: 'hé' }).first().waitFor();
  await user.command('Tarpit: Save Run as Case');
  await user.fill('Save Run as Case', 'new');
  await user.press('Enter');
  await expect
    .poll(() => readFileSync(at('kept.ntfj.cases.json'), 'utf8'))
    .toBe(
      KEPT.replace(
        '"} /* stays */',
        '"}, /* stays */\r\n\t{ "name": "new", "input": "hé", "expect": { "output": "hé" } }',
      ),
    );
  await user.sees('.view-line', /"new"/);
});

test('Save Run as Case starts a case file, and adds to unsaved text without saving it', async () => {
  const { user, at } = window;
  const save = async (name: string) => {
    await user.command('Tarpit: Save Run as Case');
    await user.fill('Save Run as Case', name);
    await user.press('Enter');
    await user.sees('.view-line', name);
  };
  await user.command('View: Close All Editors');
  await user.open(at('fresh.tntnt'));
  await save('earlier');
  await user.open(at('fresh.tntnt.cases.json'));
  await user.press('Ctrl+End');
  await user.page.keyboard.type('//unsaved');
  await save('later');
  await user.sees('.view-line', '//unsaved');
  expect(JSON.parse(readFileSync(at('fresh.tntnt.cases.json'), 'utf8'))).toEqual({
    cases: [{ name: 'earlier', expect: { end: 'stuck', output: '' } }],
  });
  await user.command('File: Revert File');
});

test('a case file has completion, and may hold comments', async () => {
  const { user, at } = window;
  writeFileSync(at('typed.ntfj.cases.json'), '// mine\n{ "cases": [{ "expect": {  }, "inptu": "", }] }');
  await user.open(at('typed.ntfj.cases.json'));
  await user.goToLine(2, 27);
  await user.editor.locator('.squiggly-warning').waitFor();
  await user.press('Control+Space');
  await user.sees('.suggest-widget', 'theorems');
  expect(await user.editor.locator('.squiggly-warning, .squiggly-error').count()).toBe(1);
});
