import { expect, test } from 'vitest';
import { installedWindow } from './installed-window';

const window = installedWindow({
  'letters.ntfj': '~#~~#~~~@\n~#~~#~~#@\n%\n**\n',
  // Pushes 0, 1, 2 and so on, up to the limit of the stack.
  'deep.ntfj': '/~^',
  'rain.tntnt': '$i:&lt&amp.tntnt;\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Rain)\nRain\nWet\nWet\n',
  '&lt&amp.tntnt': 'And(Rain,Cold)\n',
});

const rowsOf = (list: string) =>
  window.user.view.locator(`#${list} .row`).evaluateAll((rows) => rows.map((row) => row.ariaLabel));
const selectedIn = (list: string) =>
  window.user.view.locator(`#${list} [aria-selected=true]`).getAttribute('aria-label');

async function pauseAt(file: string, line: number, step: number) {
  const { user, at } = window;
  await user.open(at(file));
  await user.command('Remove All Breakpoints');
  await user.goToLine(line);
  await user.press('F9');
  await user.command('Tarpit: Debug File');
  await user.seesStep(step);
}

test('the stack and the timeline work by keyboard, which keeps its focus', async () => {
  const { user } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await expect
    .poll(() => rowsOf('stack'))
    .toEqual([
      "top: 72, 'H', bits 01001000, new in the last step",
      "1: 73, 'I', bits 01001001, new in the last step",
    ]);

  const timeline = user.view.getByRole('slider');
  await timeline.focus();
  for (const [key, step] of [
    ['Home', 0],
    ['ArrowRight', 1],
    ['End', 19],
  ] as const) {
    await user.press(key);
    await user.seesStep(step);
    await user.sees('.statusbar', step === 19 ? 'Ln 4,' : `Ln 1, Col ${step === 0 ? '' : '3'}`);
    await expect
      .poll(() => timeline.evaluate((slider) => document.hasFocus() && slider.matches(':focus')))
      .toBe(true);
  }
  await user.press('Tab', 'ArrowDown', 'o');
  await user.seesStep(17);
});

test('the context menus of Variables and of the view lead to where a value came from', async () => {
  const { user } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await user.view.locator('#stack-1').click({ button: 'right' });
  await user.chooseFromMenu('Where Did This Come From?');
  await user.seesStep(17);
  await user.variable(/\[8\].*'H'/).click({ button: 'right' });
  await user.chooseFromMenu('Where Did This Come From?');
  await user.seesStep(8);
});

test('a stack at its limit scrolls to any row, and only the visible rows are drawn', async () => {
  const { user, at } = window;
  await user.open(at('deep.ntfj'));
  await user.press('F5');
  await expect.poll(async () => (await rowsOf('stack'))[2], { timeout: 300_000 }).toMatch(/^2: 67108\d{3},/);
  const list = user.view.locator('#stack');
  const depth = Number(await list.locator('.row').first().getAttribute('aria-setsize'));
  expect(depth).toBeGreaterThanOrEqual(2 ** 26);

  await list.press('End');
  await list.press('ArrowUp');
  await expect.poll(() => selectedIn('stack')).toMatch(`${(depth - 2).toLocaleString('en-US')}: 1,`);

  await list.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  const firstIndex = async () => Number((await rowsOf('stack'))[0]?.split(':')[0].replaceAll(',', ''));
  await expect.poll(async () => (await firstIndex()) / depth).toBeCloseTo(0.5);
  const middle = await firstIndex();
  await list.hover();
  await user.page.mouse.wheel(0, 220);
  await expect.poll(firstIndex).toBe(middle + 10);
  expect((await rowsOf('stack')).length).toBeLessThan(50);
});

test('a proof opens by keyboard, leads to its lines, and marks assumptions', async () => {
  const { user } = window;
  await pauseAt('rain.tntnt', 5, 4);
  const theorems = async () => (await rowsOf('proof')).map((label) => label?.split(', ')[0]);
  const whole = [
    'Rain',
    'Imp(And(Rain,Cold),Rain)',
    'Imp(And(Rain,#y(Void)),Rain)',
    'Imp(And(#x(Void),#y(Void)),#x(Void))',
    'And(Rain,Cold)',
  ];
  await expect.poll(theorems).toEqual(whole);
  expect(await user.view.locator('#proof-0 .justification').textContent()).toContain('&lt&amp.tntnt');

  await user.view.getByRole('tree').focus();
  await user.press('ArrowDown', 'ArrowLeft');
  await expect.poll(theorems).toEqual([whole[0], whole[1], whole[4]]);
  await user.press('ArrowRight');
  await expect.poll(theorems).toEqual([whole[0], whole[1], whole[2], whole[4]]);
  await user.press('Enter');
  await user.sees('.statusbar', 'Ln 3,');

  await user.variable('[2]').click({ button: 'right' });
  await user.chooseFromMenu('Show Proof');
  await expect.poll(theorems).toEqual([whole[2], whole[3]]);
  await user.view.locator('#theorems').press('End');
  await expect.poll(theorems).toEqual(whole);

  await user.page.locator('.repl-input-wrapper').click();
  await user.page.keyboard.insertText('assume Imp(Rain,Wet)');
  await user.press('Escape', 'Enter');
  await expect.poll(theorems).toEqual(['Imp(Rain,Wet)']);
  await user.press('F10');
  await expect.poll(async () => (await theorems())[0]).toBe('Wet');
  expect((await rowsOf('proof')).slice(0, 3).map((label) => label.includes('assumed'))).toEqual([
    true,
    true,
    false,
  ]);
});

test('the view follows the session in focus', async () => {
  const { user, at } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await user.open(at('separation.tntnt'));
  await user.goToLine(7);
  await user.press('F9');
  await user.command('Tarpit: Debug File');
  const clearOfButtons = { position: { x: 4, y: 8 } };
  const session = (name: string) => user.page.locator('.debug-call-stack .session .name', { hasText: name });
  await session('separation.tntnt').click(clearOfButtons);
  await user.seesStep(3);
  await user.view.getByRole('tree').waitFor();
  await session('letters.ntfj').click(clearOfButtons);
  await user.seesStep(19);
  expect(await user.view.getByRole('tree').isVisible()).toBe(false);
  expect(await rowsOf('stack')).toHaveLength(2);
});

test.each([
  ['letters.ntfj', 4, 19, /^\*/, "72 'H'"],
  ['rain.tntnt', 5, 4, /^Imp\(And\(Rain,Cold/, '1 theorem'],
])('a debug hover in %s shows a value', async (file, line, step, text, value) => {
  const { user } = window;
  await pauseAt(file, line, step);
  await user.editor.locator('.view-line', { hasText: text }).hover({ position: { x: 3, y: 8 } });
  await user.sees('.debug-hover-widget', value);
});
