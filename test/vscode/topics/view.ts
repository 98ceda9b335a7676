// The view of a paused run, by keyboard and pointer.
import { expect, test } from 'vitest';
import { focusIsOn, pauseAt, position, rowsOf, timeline, viewTab, window } from './paused';

const nodes = async () => (await rowsOf('tree')).map((label) => label?.split(', ')[0]);
const selectedIn = (list: string) =>
  window.user.view.locator(`#${list} [aria-selected=true]`).getAttribute('aria-label');

/** How many of these can be seen whole, with nothing scrolled and no text cut. */
const inSight = (selector: string) =>
  window.user.view.locator(selector).evaluateAll(
    (parts) =>
      parts.filter((part) => {
        const { left, right, top, bottom } = part.getBoundingClientRect();
        const corners = [
          document.elementFromPoint(left + 2, top + 2),
          document.elementFromPoint(right - 2, bottom - 2),
        ];
        return corners.every((seen) => part.contains(seen)) && part.scrollWidth <= part.clientWidth + 1;
      }).length,
  );

async function enterView() {
  await window.user.press('Shift+Alt+F7');
  await focusIsOn('[role=slider]');
}

test('the first stop shows the timeline, the output and 16 values, and leaves the focus in the editor', async () => {
  const { user } = window;
  await pauseAt('sixteen.ntfj', 2, 16);
  await expect.poll(position).toBe('Step 16 of 26, where it halts');
  await expect.poll(() => inSight('#stack .row')).toBe(16);
  await expect.poll(() => inSight('.plot, #output .coming')).toBe(2);
  expect(await user.editor.getAttribute('class')).toContain('focused');
});

test('all theorems and the whole proof of the addition example are in sight', async () => {
  const { user, at } = window;
  await user.open(at('addition.tntnt'));
  await user.command('Remove All Breakpoints');
  await user.goToLine(8);
  await user.press('F9');
  await user.command('Tarpit: Debug with Input…');
  await user.fill('Input of', 'Add(3,4)');
  await user.press('Enter');
  await user.seesStep(3);
  await expect.poll(position).toMatch('halts');
  await enterView();
  await user.press('End');
  await expect.poll(async () => (await nodes())[0]).toBe('Sum(7)');
  await expect.poll(() => inSight('#theorems .term')).toBe(13);
  await expect.poll(() => inSight('#tree .statement')).toBe(5);
});

test('keys typed while the view refreshes are not lost, and none reaches the program', async () => {
  const { user } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await expect
    .poll(() => rowsOf('stack'))
    .toEqual([
      "top: 72, 'H', bits 01001000, new in the last step",
      "1: 73, 'I', bits 01001001, new in the last step",
    ]);
  await expect.poll(position).toMatch('halts');
  await enterView();
  await user.press('Home', 'ArrowRight', 'End', 'ArrowLeft', 'ArrowLeft', 'Tab', 'Tab', 'ArrowDown', 'o');
  await user.seesStep(17);
  await user.sees('.statusbar', 'Ln 2,');
  await expect.poll(() => user.values()).toHaveLength(9);
  await focusIsOn('#stack');
  expect(await user.page.locator('.tab.dirty').count()).toBe(0);
});

test('an output character leads to its step and opens as a tree, whose nodes lead on', async () => {
  const { user } = window;
  await pauseAt('nand.ntfj', 1, 0);
  await expect.poll(() => user.view.locator('#output .coming').allTextContents()).toEqual(['·', '·']);
  await enterView();
  await user.press('Tab', 'End', 'Enter');
  await user.seesStep(21);
  await expect.poll(() => user.view.locator('#output .coming').count()).toBe(1);

  await user.press('w', 'Tab', 'Tab');
  const tree = ["183 '·'", "183 '·'", "73 'I'", "72 'H'"];
  await expect.poll(nodes).toEqual(tree);
  await user.press('End', 'o');
  await expect.poll(async () => Number(await timeline().getAttribute('aria-valuenow'))).toBeLessThan(9);
  await user.press('ArrowLeft', 'o');
  await user.seesStep(18);
  expect(await nodes()).toEqual(tree);
  await user.press('ArrowDown', 'Enter');
  await user.sees('.statusbar', 'Ln 2,');
});

test('a play moves the view and stops at a breakpoint', async () => {
  const { user } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await enterView();
  await user.press('Home');
  await user.seesStep(0);
  await timeline().evaluate((slider) => {
    const seen = new Set();
    new MutationObserver(() => (slider.dataset.steps = String(seen.add(slider.ariaValueNow).size))).observe(
      slider,
      {
        attributeFilter: ['aria-valuenow'],
      },
    );
  });
  await user.press('Space');
  await user.seesStep(19);
  expect(Number(await timeline().getAttribute('data-steps'))).toBeGreaterThan(2);
  await user.sees('.debug-call-stack, .pane-header', /Paused on breakpoint/i);
});

test('an endless run says that it goes on, pages its output, and zooms to single steps', async () => {
  const { user } = window;
  await pauseAt('endless.ntfj', 2, 9);
  await expect.poll(position).toMatch(/^Step 9 of [\d,]{7,}, and the run goes on$/);
  await enterView();
  await user.press('PageDown');
  await expect.poll(position).toMatch(/^Step [\d,]{6,} of/);
  const step = Number(await timeline().getAttribute('aria-valuenow'));
  expect(await user.view.locator('#output span').count()).toBeLessThanOrEqual(1000);

  await user.press(...Array(18).fill('+'));
  const ends = async () =>
    (await user.view.locator('.axis .end').allTextContents()).map((text) => Number(text.replaceAll(',', '')));
  await expect.poll(async () => (await ends()).reduce((from, to) => to - from)).toBe(15);
  const [from] = await ends();
  expect(step - from).toBeLessThan(16);
  const plot = user.view.locator('.plot');
  await plot.click({ position: { x: ((await plot.boundingBox()).width * 11.5) / 16, y: 25 } });
  await user.seesStep(from + 11);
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
  await user.page.mouse.wheel(0, 190);
  await expect.poll(firstIndex).toBe(middle + 10);
  expect((await rowsOf('stack')).length).toBeLessThan(50);
});

test('a proof opens by keyboard, leads to its lines beside the view, and marks assumptions', async () => {
  const { user } = window;
  await pauseAt('rain.tntnt', 5, 4);
  const whole = [
    'Rain',
    'Imp(And(Rain,Cold),Rain)',
    'Imp(And(Rain,#y(Void)),Rain)',
    'Imp(And(#x(Void),#y(Void)),#x(Void))',
    'And(Rain,Cold)',
  ];
  await expect.poll(nodes).toEqual(whole);
  expect(await user.view.locator('#tree-0 .justification').textContent()).toContain('&lt&amp.tntnt');

  await user.view.getByRole('tree').focus();
  await user.press('ArrowDown', 'ArrowLeft');
  await expect.poll(nodes).toEqual([whole[0], whole[1], whole[4]]);
  await user.press('ArrowRight');
  await expect.poll(nodes).toEqual([whole[0], whole[1], whole[2], whole[4]]);
  await user.press('End', 'o');
  await user.seesStep(0);
  await user.page.locator('.tab.active', { hasText: '&lt&amp.tntnt' }).waitFor();
  expect(await viewTab().getAttribute('aria-selected')).toBe('true');
  await user.press('ArrowUp', 'ArrowUp', 'Enter');
  await user.sees('.statusbar', 'Ln 3,');
  expect(await viewTab().getAttribute('aria-selected')).toBe('true');
  await user.press('F5');
  await user.seesStep(4);

  await user.variable('[2]').click({ button: 'right' });
  await user.chooseFromMenu('Show Proof');
  await expect.poll(nodes).toEqual([whole[2], whole[3]]);
  await user.view.locator('#theorems').press('End');
  await expect.poll(nodes).toEqual(whole);

  await user.command('Debug Console: Focus on Debug Console View');
  await user.page.locator('.repl-input-wrapper').click();
  await user.page.keyboard.insertText('assume Imp(Rain,Wet)');
  await user.press('Escape', 'Enter');
  await expect.poll(nodes).toEqual(['Imp(Rain,Wet)']);
  await user.view.locator('.key.edits').waitFor();
  await user.press('F10');
  await expect.poll(async () => (await nodes())[0]).toBe('Wet');
  expect((await rowsOf('tree')).slice(0, 3).map((label) => label.includes('assumed'))).toEqual([
    true,
    true,
    false,
  ]);
});
