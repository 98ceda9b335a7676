import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/vscode/browser.mjs';
import stored from '../releases/0.3.0/shared.json';
import { workIn } from '../support/command';
import { folderWith, ROOT } from '../support/files';
import { fragmentFor, PAGE, runIn, until, Visitor } from './visitor';

let browser;
let context;
beforeAll(async () => {
  browser = await launchBrowser();
  context = await browser.newContext({
    viewport: { width: 1440, height: 820 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
});
afterAll(() => browser.close());

const open = (run?) => Visitor.open(context, run && PAGE + fragmentFor(run));
const openFile = (text: string) =>
  Visitor.open(context, pathToFileURL(folderWith({ 'a.html': text })('a.html')).href);
const STACK = '#stack .number';
const PRINTS_HI = '~#~~#~~~@*\n~##~#~~#@*\n';

describe('NTFJ', () => {
  test('it opens on a running example, fits a phone, and can undo the choice of another', async () => {
    const user = await open();
    const { page } = user;
    await user.sees('#output').toMatch(/^1↵\n2↵\nFizz↵\n4↵\nBuzz/);
    await user.sees('.case').toBe('✓1 to 100');
    await user.sees('.token-function').toContain('<increment>');
    await user.sees('.hint').toContain("48 '0'");
    await user.sees('.last-command').toBe('@');
    const history = await page.evaluate('history.length');

    await user.edit('Control+Home', 'x');
    await page.getByLabel('Examples').selectOption('hello.ntfj');
    await user.sees('#output').toContain('Hello, World!');
    await user.link.toMatchObject({ name: 'hello.ntfj' });
    await user.edit('Control+z');
    await user.source.toMatch(/^xFizzBuzz/);
    await user.press('Control+z');
    await user.source.toMatch(/^FizzBuzz/);
    expect(await page.evaluate('history.length')).toBe(history);

    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await background();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).not.toBe(light);
    await page.setViewportSize({ width: 390, height: 800 });
    await until(() => page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(390);
    await user.sees('#view button').not.toMatch(/Debug from Here|Save as Case/);
  });

  test('the run follows typing, and the cursor follows steps, breakpoints and the console', async () => {
    const user = await open({ name: 'a.ntfj', source: PRINTS_HI });
    await user.isAt(0);
    await user.edit('Control+End', '#', '~');
    await user.sees(STACK).toBe('0|1');
    await user.ask('depth + 40');
    await user.sees('#watches .entry').toContain('42');
    await user.click('Step Back');
    await user.sees('#watches .entry').toContain('41');
    await user.sees('.last-command').toBe('#');

    await user.page.locator('.cm-gutterElement', { hasText: /^2$/ }).click();
    await user.press('Shift+F8');
    await user.isAt(10);
    await user.sees('.next-line').toContain('~##~#~~#@');
    await user.press('F10');
    await user.link.toMatchObject({ step: 11 });
    await user.click('Continue');
    await user.isAt(22);

    await user.ask('when top == 72');
    await user.sees('#reply').toMatch(/1 time in the whole run of 22 steps\.9 /);
    await user.click('9');
    await user.isAt(9);
    await user.ask('goto 1');
    await user.sees('.last-command').toBe('~');
    await user.ask('goto 9');
    await user.sees('.last-command').toBe('@');
    // An edit keeps the place to which the console has led the cursor.
    await user.edit(':');
    await user.sees(STACK).toBe('72|72');
    await user.ask('nonsense');
    await user.sees('#reply .problem').toContain('nonsense');

    await user.page.getByLabel('Play speed').selectOption('100');
    await user.click('Play');
    await user.isAt(11);
    await user.click('Play');
    await user.link.toMatchObject({ step: 23 });
  });

  test('labels stay linked, one Undo takes back one edit, and Minify and the dialect work', async () => {
    const source = '~~~~#~#~@^->end\n<end>#';
    const user = await open({ name: 'a.ntfj', source });
    await user.isAt(0);
    await user.edit('End', 'Enter', '~');
    await user.source.not.toMatch(/^~~~~#~#~@/);
    await user.sees('.position').toMatch(/of 11, where it halts/);
    await user.press('Control+z');
    await user.source.toMatch(/^~~~~#~#~@\^->end\n+<end>#$/);

    // Inside the operand the text stays as typed, while the run and the link have it linked.
    await user.press('Control+Home', 'ArrowRight', 'Delete', '#');
    await user.link.toMatchObject({ source: expect.stringMatching(/^~~~~#~#~@/) });
    await user.source.toMatch(/^~#~~#~#~@/);
    await user.press('Control+End');
    await user.source.toMatch(/^~~~~#~#~@/);

    // The original dialect counts comments too.
    await user.press('Control+Home', 'g', 'o', 'Space');
    await user.page.getByLabel('Dialect').selectOption('original');
    await user.link.toMatchObject({ dialect: 'original' });
    await user.source.toMatch(/^go (?!~~~~#~#~@)/);
    await user.click('Minify');
    await user.source.toMatch(/^[~#@]+\^#$/);
  });
});

test('TNTNT has verdicts, diagnostics, completion, hover, includes, the input and Format', async () => {
  const source = '$i:lib/a.tntnt;\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Rain)\nRain\n';
  const user = await open({ name: 'a.tntnt', source, files: { 'lib/a.tntnt': 'And(Rain,Cold)' }, step: 4 });
  await user.sees('#theorems .term').toMatch(/\|Rain$/);
  await user.sees('.hint').toContain('Detachment');
  await user.sees('.verdict').toContain('Halts');
  await user.page.locator('.token-variable', { hasText: 'Cold' }).hover();
  await user.sees('.hover').toContain('arity 0');

  await user.edit('Control+End', 'C', 'o');
  await user.sees('.cm-completionLabel').toBe('Cold');
  await user.press('Escape', '(');
  await user.sees('.summary').toContain('This is the last run without errors.');
  await until(() => user.page.locator('.cm-lintRange-error, .cm-lintPoint-error').count()).toBeGreaterThan(0);
  await user.press('Shift+Home', 'Delete');

  await user.click('lib/a.tntnt');
  await user.edit('Control+a');
  await user.page.keyboard.insertText('And( Rain ,Wet )');
  await user.click('Format');
  await user.source.toMatch(/^And\(Rain,Wet\)\n?$/);
  await user.page.getByLabel('Input', { exact: true }).fill('Rain');
  await user.link.toMatchObject({ input: 'Rain', files: { 'lib/a.tntnt': 'And(Rain,Wet)\n' } });
  await user.sees('#theorems .term').toContain('And(Rain,Wet)');

  await user.click('Remove lib/a.tntnt');
  await user.sees('.placeholder .problem').toContain('lib/a.tntnt');
  await user.click('Add File');
  await user.page.keyboard.insertText('lib/a.tntnt');
  await user.press('Enter');
  await user.page.keyboard.insertText('Snow');
  await user.sees('#theorems .term').toContain('Snow');
});

describe('sharing', () => {
  test('a link, a download and an answer hold the program, and its text stays text', async () => {
    const markup = '</script><!--<script><img src=x onerror=alert> $& ```';
    const source = `${PRINTS_HI}${markup}\n`.replaceAll('\n', '\r\n');
    const run = { name: '<img src=x>.ntfj', source, input: [7, -1], dialect: 'original', step: 9 };
    const first = await open({ ...run, unknown: 1, cases: [{ name: markup }] });
    await first.sees(STACK).toBe('72|7|-1');
    await first.click('Step');
    await first.isAt(10);
    const link = await first.copied('Copy Link');
    expect(runIn(link)).toEqual({ ...run, step: 10, cases: [{ name: markup }] });
    const fence = '````';
    expect(await first.copied('Copy as Answer')).toBe(
      `# NTFJ (original dialect), ${source.length} bytes\n\n${fence}\n${source.trimEnd()}\n${fence}\n`,
    );
    const { text } = await first.downloaded('Download');

    const second = await openFile(text);
    await second.isAt(10);
    await second.link.toEqual(runIn(link));
    await second.sees('.case .name').toBe(markup);
    expect(await second.page.locator('img[src=x]').count()).toBe(0);
  });

  test('a bad link says what is wrong, an endless run freezes nothing, and a long program offers the file', async () => {
    const endless = { name: 'a.ntfj', source: '#$~^', step: 10 ** 15 };
    const user = await Visitor.open(context, PAGE + fragmentFor(endless).slice(0, -9));
    await user.sees('#problem').toContain('cut short');
    await user.goTo('#v2=AAAA');
    await user.sees('#problem').toContain('later version');
    await user.sees('.case').toContain('✓');
    expect(await user.page.evaluate('location.hash')).toBe('#v2=AAAA');
    await user.goTo(fragmentFor({ name: 'a.ntfj', source: ' '.repeat(2 ** 25) }));
    await user.sees('#problem').toContain('limit of 16 MiB');

    await user.goTo(fragmentFor(endless));
    await user.sees('.summary').toContain('Running');
    await user.sees('#problem').toBe('');
    await user.edit('Control+Home', '~');
    await user.isAt(1);

    const noise = Array.from({ length: 2000 }, (_, at) => createHash('sha256').update(`${at}`).digest('hex'));
    await user.goTo(fragmentFor({ name: 'long.ntfj', source: noise.join('\n'), input: 'a'.repeat(10 ** 5) }));
    await until(() => user.page.locator('#input').getAttribute('placeholder')).toMatch(/^100,000 characters/);
    await user.sees('#too-long').toContain('too long for a link');
    expect(await user.page.evaluate('location.hash')).toBe('');
    const { name, text } = await user.downloaded('Download it as a page');
    expect([name, text.includes(noise.at(-1))]).toEqual(['long.ntfj.html', true]);
  });

  test('the page of `tarpit share` runs with includes from outside its folder', async () => {
    const { run, text } = workIn({
      'app/main.tntnt': '$i:../a.tntnt;\n$i:a.tntnt;\nImp(And(Rain,Cold),Rain)\nRain\n',
      'a.tntnt': 'And(Rain,Cold)\n',
      'app/a.tntnt': 'Imp(And(Rain,#y(Void)),Rain)\n',
    });
    run('share', 'app/main.tntnt', '--step', '4', '-o', 'out.html');
    const user = await openFile(text('out.html'));
    await user.sees('#theorems .term').toMatch(/\|Rain$/);
  });

  test('the link and the page that 0.3.0 wrote still open', async () => {
    const blank = readFileSync(path.join(ROOT, 'dist', 'playground.html'), 'utf8');
    const user = await openFile(
      blank.replace(/<script id="shared-run"[^>]*><\/script>/, () => stored.page.element),
    );
    await user.isAt(stored.page.run.step);
    await user.sees(STACK).toBe(stored.page.stack.join('|'));
    await user.goTo(stored.link.fragment);
    await user.isAt(stored.link.run.step);
    await user.sees('#theorems .term').toContain(stored.link.theorem);
  });
});
