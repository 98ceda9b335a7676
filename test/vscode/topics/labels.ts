// Labels as they are typed, linked, renamed and saved.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { topic } from '../installed-window';

const window = topic({
  'typed.ntfj': '',
  'stale.ntfj': '$\n<again> ( * ~^->again )\n',
  'jump.ntfj': '\n*\n<last> $\n',
  'computed.ntfj': '<top> *^ ',
  'held.ntfj': '\n* <end>',
  'nine.ntfj': '# one\n* print\n',
});

async function expectSaved(name: string, text: string) {
  await expect
    .poll(async () => {
      await window.user.press('Ctrl+S');
      return readFileSync(window.at(name), 'utf8').replaceAll('\r\n', '\n');
    })
    .toBe(text);
}

test('a label is completed, typing adds no `)`, and saving links the jump', async () => {
  const { user, at } = window;
  await user.open(at('typed.ntfj'));
  await user.page.keyboard.type('<again> (* ');
  // The unmatched `(` also shows that the server has started.
  await user.editor.locator('.squiggly-error').waitFor();
  await user.page.keyboard.type('^->');
  await user.sees('.suggest-widget .monaco-list-row', 'again');
  await user.press('Enter');
  await expectSaved('typed.ntfj', '<again> (* ~^->again');
});

test('a jump is left alone while the cursor is in it, runs right meanwhile, and is linked once the cursor leaves', async () => {
  const { user, at } = window;
  await user.open(at('held.ntfj'));
  await user.press('End');
  await user.page.keyboard.type('^->end');
  await user.view.locator('.position', { hasText: 'Step 10 of 10, where it halts' }).waitFor();
  await user.press('Escape');
  expect(await user.editor.locator('.view-line').first().innerText()).toBe('^->end');
  await user.press('ArrowDown');
  await user.sees('.view-line', '~~~~#~##@^->end');
  await user.command('File: Revert File');
});

test('the view says why a jump cannot be linked', async () => {
  const { user, at } = window;
  await user.open(at('computed.ntfj'));
  await user.press('End');
  await user.page.keyboard.type('^->top ');
  await user.view.locator('.summary', { hasText: /Linking is refused.*is computed/ }).waitFor();
  await user.command('File: Revert File');
});

test('the quick fix links, and the label is renamed and found in the outline', async () => {
  const { user, at } = window;
  await user.open(at('stale.ntfj'));
  const warnings = user.editor.locator('.squiggly-warning');
  await expect.poll(() => warnings.count()).toBeGreaterThan(0);
  await user.view.locator('.summary', { hasText: 'Some jumps do not reach their labels.' }).waitFor();
  await user.goToLine(2, 18);
  await user.quickFix();
  await user.sees('.action-widget .monaco-list-row.focused', 'Link the jumps to their labels');
  await user.press('Enter');
  await user.sees('.view-line', /#\^->again/);
  await expect.poll(() => warnings.count()).toBe(0);

  await user.goToLine(2, 18);
  await user.press('F2');
  await user.page.locator('.rename-input:focus').fill('next-one');
  await user.press('Enter');
  await user.sees('.view-line', '<next-one>');
  await expectSaved('stale.ntfj', '$\n<next-one> ( * #^->next-one )\n');

  await user.press('Ctrl+Shift+O');
  await user.quickInput.locator('.monaco-list-row', { hasText: 'next-one' }).waitFor();
});

test('Insert Jump offers a label', async () => {
  const { user, at } = window;
  await user.open(at('jump.ntfj'));
  await user.command('Tarpit: Insert Jump to…');
  await user.choose('last');
  await user.sees('.view-line', '@^->last');
  await expectSaved('jump.ntfj', '~~~~#~##@^->last\n*\n<last> $\n');
});

test('minifying to the nine commands names those that stay', async () => {
  const { user, at } = window;
  await user.open(at('nine.ntfj'));
  await user.command('Tarpit: Minify to the Nine Commands');
  await user.sees('.notification-list-item', 'cannot spell `*`');
  await expectSaved('nine.ntfj', '~~|*');
});
