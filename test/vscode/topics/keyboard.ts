// Both languages, debugged as a user would with the keyboard.
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { topic } from '../installed-window';
import { ENDLESS, testPausingAnEndlessRun } from './endless';

const window = topic({
  'faulty.tntnt': 'Not(A)\nNot(A,B)\n',
  'golfed.ntfj': '#(*',
  ...ENDLESS,
  'jump.ntfj': '#*',
  'lines.ntfj': '#\n~\n/\n$',
  'pattern.tntnt': 'At(Noon,$c)\nNever',
  'numbers.ntfj': '|\n$',
  'last.ntfj': '#\n',
  'listed.ntfj': '#~$',
});

test('NTFJ: F9, F5, a step each way, and the output', async () => {
  const { user, at } = window;
  await user.open(at('hello.ntfj'));
  await user.goToLine(7);
  await user.press('F9', 'F5');
  await user.seesStep(30);
  await expect.poll(() => user.values()).toEqual(["108 'l' 01101100", "108 'l' 01101100"]);
  await user.sees('.view-line', /top:\s108/);

  await user.press('F10');
  await user.seesStep(31);
  await expect.poll(() => user.values()).toHaveLength(1);
  await user.press('Shift+Alt+F10');
  await user.seesStep(30);
  await expect.poll(() => user.values()).toHaveLength(2);
  await user.press('F5');
  await user.sees('.repl', 'Hello, World!');
});

test('TNTNT: the input is asked for once, and serves the debugger and the code lens', async () => {
  const { user, at } = window;
  await user.open(at('addition.tntnt'));
  await user.sees('.codelens-decoration', 'Halts with 7');
  await user.command('Tarpit: Debug with Input…');
  await user.fill('Input of addition.tntnt', 'Add(20,22)');
  await user.press('Enter');
  await user.sees('.repl', '42');
  await user.sees('.codelens-decoration', 'Halts with 42');

  await user.goToLine(8);
  await user.press('F9', 'F5');
  await user.seesStep(3);
  await expect.poll(() => user.values()).toContain('Add(20,22)');
  await user.command('Tarpit: Go to Step…');
  await user.fill('Go to Step', '+8');
  await user.press('Enter');
  await user.seesStep(11);
  await user.sees('.debug-call-stack', 'Sum(2)');
  await user.command('Tarpit: Forget Input, and Use the First Case');
  await user.sees('.codelens-decoration', 'Halts with 7');
});

test('a run that may lack its input offers to take one', async () => {
  const { user, at } = window;
  copyFileSync(at('doubling.tntnt'), at('caseless.tntnt'));
  await user.open(at('caseless.tntnt'));
  await user.press('F5');
  await user.page.getByRole('button', { name: 'Give Input…' }).click();
  await user.fill('Input of caseless.tntnt', 'Num(32)');
  await user.press('Enter');
  await user.sees('.repl', '64');
});

test('NTFJ takes integers, and a restart takes the newest input', async () => {
  const { user, at } = window;
  await user.open(at('numbers.ntfj'));
  await user.press('F9');
  await user.command('Tarpit: Debug with Input…');
  await user.fill('Input of numbers.ntfj', '1,0');
  await user.choice('Integers, the first on top').getByText('[1,0]').waitFor();
  await user.choose('Integers, the first on top');
  await expect.poll(() => user.values()).toEqual(['1 00000001', '0 00000000']);

  await user.command('Tarpit: Set Input…');
  await user.fill('Input of numbers.ntfj', '${a}\\n');
  await user.choose('Text');
  await user.command('Debug: Restart');
  await expect.poll(async () => (await user.values()).map(parseFloat)).toEqual([36, 123, 97, 125, 10]);
});

test('a restart follows a breakpoint that an unsaved edit has moved', async () => {
  const { user, at } = window;
  await user.open(at('lines.ntfj'));
  await user.goToLine(3);
  await user.press('F9', 'F5');
  await user.seesStep(2);
  await user.goToLine(1);
  await user.press('#', 'Enter');
  await user.command('Debug: Restart');
  await user.seesStep(3);
  await user.command('File: Revert File');
});

test('a watched pattern can be made a data breakpoint', async () => {
  const { user, at } = window;
  const { page } = user;
  await user.open(at('pattern.tntnt'));
  await user.press('F9', 'F5');
  await user.seesStep(0);
  await user.press('F9');
  await page.locator('.pane-header', { hasText: 'Watch' }).hover();
  await page.getByRole('button', { name: 'Add Expression' }).first().click();
  await page.keyboard.type('At(?,2)\n');
  await user.expand(user.variable('Patterns'));
  await user.variable('At(?,2)').click({ button: 'right' });
  await user.chooseFromMenu('Break on Value Change');
  await user.sees('.debug-breakpoints', 'At(?,2)');
  await user.press('F5');
  await user.seesStep(5);
  await user.sees('.debug-call-stack, .pane-header', 'At(Noon,2) appeared');
});

test('a program with errors does not start, and the cursor goes to the first', async () => {
  const { user, at } = window;
  await user.open(at('faulty.tntnt'));
  await user.press('F5');
  await user.sees('.notification-toast', 'The program cannot start. `Not` takes 1 operand');
  await user.sees('.statusbar', 'Ln 2,');
  await user.command('Notifications: Clear All Notifications');
  expect(await user.page.locator('.monaco-dialog-box').count()).toBe(0);
});

testPausingAnEndlessRun(window);

test('Insert Jump to… writes a jump to the chosen command', async () => {
  const { user, at } = window;
  await user.open(at('jump.ntfj'));
  await user.press('End');
  await user.command('Tarpit: Insert Jump to…');
  await user.choose('1 OUT');
  await expect.poll(() => user.editor.locator('.view-lines').innerText()).toMatch(/^#\*.+\^\s→\s1\sOUT/);
});

test.each([
  ['Light Modern', 'vs'],
  ['Dark Modern', 'vs-dark'],
])('hints, a hover and a quick fix show in %s', async (theme, kind) => {
  const { user, at } = window;
  await user.command('Preferences: Color Theme');
  await user.choose(theme);
  await user.page.locator(`.monaco-workbench.${kind}`).waitFor();

  await user.open(at('hello.ntfj'));
  await user.sees('.view-line', /72\s'H'/);
  await user.goToLine(7);
  await user.press('Ctrl+K', 'Ctrl+I');
  await user.sees('.monaco-hover', 'OUT');

  await user.open(at('golfed.ntfj'));
  const errors = user.editor.locator('.squiggly-error');
  await expect.poll(() => errors.count()).toBe(1);
  await user.goToLine(1, 2);
  await user.quickFix();
  await user.sees('.action-widget .monaco-list-row.focused', ')');
  await user.press('Enter');
  await expect.poll(() => errors.count()).toBe(0);
  await user.press('Ctrl+Z');
});

test('a step that halts the program pauses there, and the console completes a name', async () => {
  const { user, at } = window;
  await user.open(at('last.ntfj'));
  await user.press('F9', 'F5');
  await user.seesStep(0);
  await user.press('F10');
  await user.seesStep(1);

  await user.command('Debug Console: Focus on Debug Console View');
  await user.page.locator('.repl-input-wrapper .monaco-editor.focused').waitFor();
  await user.page.keyboard.insertText('dep');
  await user.page.keyboard.press('Control+Space');
  await user.sees('.suggest-widget .monaco-list-row.focused', 'depth');
  await user.press('Tab', 'Enter');
  await user.sees('.repl .evaluation-result', /^1/);
});

test('Disassembly has no blank rows above the first command', async () => {
  const { user, at } = window;
  await user.open(at('listed.ntfj'));
  await user.press('F9', 'F5');
  await user.seesStep(0);
  await user.editor
    .locator('.view-line')
    .first()
    .click({ button: 'right', position: { x: 3, y: 8 } });
  await user.chooseFromMenu('Open Disassembly View');
  const rows = user.page.locator('.disassembly-view .monaco-list-row');
  await rows.filter({ hasText: 'DROP' }).hover();
  await user.page.mouse.wheel(0, -2000);
  await expect.poll(() => rows.and(user.page.locator('[data-index="0"]')).innerText()).toMatch('TRUE');
  await user.command('View: Close Editor');
});
