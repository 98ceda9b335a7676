// The run that follows typing, with no debug session.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { topic } from '../installed-window';

const [H, I] = ['~#~~#~~~@', '~#~~#~~#@'];
const cases = (...listed: object[]) => JSON.stringify({ cases: listed });

const window = topic({
  'new.ntfj': '',
  'wrong.ntfj': `${H}*\n${I}*\n`,
  'echo.ntfj': '(\n*\n~^)\n',
  'echo.ntfj.cases.json': cases(
    { name: 'right', input: 'abc', expect: { output: 'abc' } },
    { name: '<b>wrong', input: 'xyz', expect: { output: 'xYz' } },
  ),
  'endless.ntfj': '/~^\n#',
  'rain.tntnt': '$i:facts.tntnt;\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Cold)\n',
  'facts.tntnt': 'And(Rain,Cold)\n',
});

const textOf = (selector: string) => () => window.user.view.locator(selector).textContent();
const [visit, summary, output] = ['.visit', '.summary', '#output'].map(textOf);
const stack = async () => (await window.user.rowsOf('stack')).map((label) => label?.split(/: |, /)[1]);
const viewTab = () => window.user.page.getByRole('tab', { name: /^Tarpit/ });
const type = (text: string) => window.user.page.keyboard.type(text);

async function open(name: string, line = 1, column = 1) {
  const { user, at } = window;
  await user.open(at(name));
  await user.goToLine(line, column);
  await user.sees('.tab', `Tarpit: ${name}`);
}

test('the view opens by itself, and shows the run as it is typed, with nothing started', async () => {
  const { user } = window;
  await open('new.ntfj');
  await user.seesLiveStep(0);
  await type('#');
  await expect.poll(stack).toEqual(['1']);
  await type(`$${H}:*`);
  await expect.poll(output).toBe('H');
  await expect.poll(stack).toEqual(['72']);
  await expect.poll(textOf('.size')).toBe('13 bytes, 13 minified');
  await user.press('ArrowLeft');
  await expect.poll(stack).toEqual(['72', '72']);
  expect(await user.editor.getAttribute('class')).toContain('focused');
  const intrusions = user.page
    .locator('.debug-toolbar, .repl, .notification-toast')
    .filter({ visible: true });
  expect(await intrusions.count()).toBe(0);
  await user.command('File: Revert File');
});

test('after F5 with no breakpoint, the output is there to click', async () => {
  const { user } = window;
  await open('wrong.ntfj');
  await user.press('F5');
  await user.sees('.repl', 'HI');
  await user.seesLiveStep(20);
  await user.view.locator('#output-1').click();
  await user.seesLiveStep(19);
  await user.command('View: Focus First Editor Group');
  await user.sees('.statusbar', 'Ln 2, Col 10');
  await expect.poll(stack).toEqual(['73']);
  await user.view.getByRole('button', { name: 'Debug from Here' }).click();
  await user.seesStep(19);
  await user.press('Shift+Alt+F10');
  await user.seesStep(10);
  await user.stopDebugging();
  await user.seesLiveStep(10);
});

test('with the Debug Console open, a long output gets the room, and a border can be dragged', async () => {
  const { user } = window;
  await open('fizzbuzz.ntfj');
  await user.page.locator('.repl').waitFor();
  await user.seesLiveStep(0);
  await user.view.locator('.case.passed').waitFor();
  await user.view.locator('#tree-0').waitFor({ state: 'detached' });
  await expect.poll(output).toMatch(/^1↵\n2↵\nFizz/);
  const heightOf = async (selector: string) => (await user.view.locator(selector).boundingBox()).height;
  await expect.poll(() => heightOf('#output')).toBeGreaterThan(5 * 18);
  const before = await heightOf('#output');
  const border = user.view.locator('.output-height');
  const { x, y } = await border.boundingBox();
  await user.page.mouse.move(x + 100, y + 2);
  await user.page.mouse.down();
  await user.page.mouse.move(x + 100, y - 38, { steps: 2 });
  await user.page.mouse.up();
  await expect.poll(() => heightOf('#output')).toBeCloseTo(before - 40, -1);
  await border.dblclick();
  await expect.poll(() => heightOf('#output')).toBe(before);
  // Closing the panel focuses the active group. The view would take the focus late, and so close the next test's Quick Open.
  await user.page.locator('.editor-instance .monaco-editor').first().click();
  await user.command('View: Toggle Panel Visibility');
  await user.page.locator('.repl').waitFor({ state: 'hidden' });
});

test('a harmless edit of a paused FizzBuzz breaks no jump, and one key runs it to the same place', async () => {
  const { user, at } = window;
  const saved = readFileSync(at('fizzbuzz.ntfj'), 'utf8');
  await open('fizzbuzz.ntfj', 53, 11);
  await expect.poll(visit).toBe('Visit 1 of 33');
  await user.press('Shift+Alt+PageDown', 'Shift+Alt+PageDown');
  await expect.poll(visit).toBe('Visit 3 of 33');
  const step = await user.step();
  await user.press('Shift+Alt+Enter');
  await user.seesStep(step);

  await user.goToLine(8);
  await type('~$');
  await user.view.locator('.outdated').waitFor();
  await user.press('Shift+Alt+Enter');
  // Two more steps for each of the nine numbers up to the third Fizz.
  await user.seesStep(step + 18);
  await user.view.locator('.outdated').waitFor({ state: 'hidden' });
  await expect.poll(textOf('.position')).toMatch('where it halts');
  await expect.poll(textOf('.output .quiet')).toMatch('of 413 characters');

  await user.press('Ctrl+Z');
  await expect.poll(() => user.page.locator('.tab.dirty').count()).toBe(0);
  expect(readFileSync(at('fizzbuzz.ntfj'), 'utf8')).toBe(saved);
});

test('the visit stays through edits, and one Undo takes back a paste with its linking', async () => {
  const { user } = window;
  await open('fizzbuzz.ntfj', 53, 11);
  await user.press('Shift+Alt+End');
  await expect.poll(visit).toBe('Visit 33 of 33');
  await type('~$');
  await expect.poll(summary).toMatch('DROP');
  expect(await visit()).toBe('Visit 33 of 33');
  await user.sees('.view-line', '###~~~~#@^->buzz');

  const list = user.view.locator('#output');
  await list.evaluate((part) => (part.scrollTop = 300));
  await type(' x');
  await expect.poll(textOf('.size')).toMatch('1,671 bytes');
  expect(await list.evaluate((part) => part.scrollTop)).toBe(300);
  await user.command('File: Revert File');
  // VS Code gives up a revert if the text is edited before the file has been read.
  await expect.poll(textOf('.size')).toMatch('1,667 bytes');

  await user.goToLine(54);
  await user.command('Copy Line Down');
  await expect.poll(output).toMatch(/^1↵\n2↵\nFFizz↵\n4/);
  await user.sees('.view-line', '###~#~~#@^->buzz');
  await user.press('Ctrl+Z');
  await expect.poll(() => user.page.locator('.tab.dirty').count()).toBe(0);
  await user.press('Ctrl+Shift+Z');
  await user.sees('.view-line', '###~#~~#@^->buzz');
  await user.command('File: Revert File');
});

test('the cases pass or fail as you type, a failing one leads to its fault, and a click saves another', async () => {
  const { user, at } = window;
  const verdicts = () => user.view.locator('.case').evaluateAll((all) => all.map((each) => each.ariaLabel));
  await open('echo.ntfj');
  await expect.poll(verdicts).toEqual(['right: passed', '<b>wrong: failed']);
  await user.view.locator('.case.failed').click();
  await user.seesLiveStep(5);
  await expect.poll(() => user.view.locator('#input').inputValue()).toBe('xyz');
  await expect.poll(textOf('#output .next')).toBe('y');

  await user.view.locator('#input').fill('hé\\n');
  await expect.poll(output).toBe('hé↵\n');
  await user.view.getByRole('button', { name: 'Save as Case' }).click();
  await expect
    .poll(verdicts)
    .toEqual(['right: passed', '<b>wrong: failed', expect.stringMatching(/^hé.*passed/)]);
  expect(JSON.parse(readFileSync(at('echo.ntfj.cases.json'), 'utf8')).cases[2]).toMatchObject({
    input: 'hé\n',
    expect: { output: 'hé\n' },
  });

  await open('echo.ntfj', 2);
  await user.press('F9');
  await expect.poll(() => user.rowsOf('hits')).toHaveLength(3);
  await user.press('F9');
  await type(':*');
  await expect.poll(verdicts).toEqual(Array(3).fill(expect.stringMatching('failed')));
  await user.command('File: Revert File');
});

test('Share This Moment asks where to save, and the page has the step on show', async () => {
  const { user, at } = window;
  await open('wrong.ntfj', 2);
  await user.seesLiveStep(10);
  await user.view.getByRole('button', { name: 'Share This Moment' }).click();
  await expect
    .poll(() => user.quickInput.locator('input[type=text]').inputValue())
    .toBe(at('wrong.ntfj.html'));
  await user.quickInput.getByRole('button', { name: 'OK' }).click();
  await user.sees('.notification-toast', 'at step 10');
  expect(readFileSync(at('wrong.ntfj.html'), 'utf8')).toMatch(/id="shared-run"[^<]*"step":10/);
  await user.command('Notifications: Clear All Notifications');
});

test('an endless program shows what is known, and says what has not run', async () => {
  await open('endless.ntfj', 1, 2);
  await expect.poll(visit).toMatch(/^Visit 1 of [\d,]{7,} or more$/);
  await window.user.press('Ctrl+End');
  await expect.poll(visit).toBe('Has not run so far');
  await window.user.press('ArrowLeft', 'ArrowLeft', 'Backspace');
  await expect.poll(textOf('.position')).toBe('Step 2 of 3, where it halts');
  await window.user.command('File: Revert File');
});

test('a proof follows its include, says why a line is skipped, and keeps its run through errors', async () => {
  const { user, at } = window;
  const theorems = async () => (await user.rowsOf('theorems')).map((label) => label?.split(', ')[0]);
  await open('rain.tntnt', 3);
  await expect.poll(summary).toMatch('Imp(And(Rain,Cold),Rain)');

  await user.open(at('facts.tntnt'));
  await user.goToLine(1, 14);
  await type('er');
  await expect.poll(theorems).toContain('And(Rain,Colder)');
  expect(await viewTab().innerText()).toMatch('rain.tntnt');
  await type(',');
  await user.view.locator('main.stale').waitFor();
  expect(await summary()).toMatch('last run without errors');
  expect(await theorems()).toContain('And(Rain,Colder)');
  await user.command('File: Revert File');

  await user.command('View: Close Editor');
  await open('rain.tntnt', 3);
  writeFileSync(at('facts.tntnt'), 'And(Rain,Wind)\n');
  await expect.poll(theorems).toContain('And(Rain,Wind)');
});

test('the view closes with the last file, and comes back with the next program', async () => {
  const { user } = window;
  await user.command('View: Close All Editors in Group');
  await viewTab().waitFor({ state: 'detached' });
  await open('wrong.ntfj');
  await expect.poll(output).toBe('HI');
});

test('closing all editors does not close the view for good, however soon the next program opens', async () => {
  await window.user.press('Ctrl+K', 'Ctrl+W');
  await open('echo.ntfj');
});

test('a view that the user closes stays closed for the next program', async () => {
  const { user, at } = window;
  await viewTab().click({ button: 'middle' });
  await user.sees('.statusbar', 'stays closed');
  await user.open(at('hello.ntfj'));
  await user.sees('.view-line', /72\s'H'/);
  expect(await viewTab().count()).toBe(0);
  await user.press('Shift+Alt+F7');
  await expect.poll(output).toMatch('Hello, World!');
});
