// What the editor shows of a paused run: shading, counts, hints and hovers.
import { expect, test } from 'vitest';
import { focusIsOn, pauseAt, position, rowsOf, window } from './paused';

test('the editor shades and counts visits, and a new logpoint lists its hits', async () => {
  const { user } = window;
  await pauseAt('echo.ntfj', 2, 27);
  await expect.poll(() => rowsOf('hits')).toHaveLength(4);
  const dimmed = () =>
    user.editor
      .locator('.view-line span span')
      .evaluateAll((parts) =>
        parts.filter((part) => getComputedStyle(part).opacity !== '1').map((part) => part.textContent),
      );
  await expect.poll(dimmed).toEqual(['$']);

  await user.hoverLine(/^\*/);
  await user.sees('.monaco-hover', 'Runs 3 times');
  await user.page.locator('.monaco-hover a', { hasText: 'last' }).click();
  await user.seesStep(52);
  await user.sees('.statusbar', 'Ln 3,');
  await user.press('Shift+Alt+PageUp');
  await user.seesStep(40);

  await user.command('Debug: Add Logpoint...');
  await user.page.locator('.breakpoint-widget .monaco-editor.focused').waitFor();
  await user.page.keyboard.insertText('<b>{top + 1000}');
  await user.press('Enter');
  await expect
    .poll(() => rowsOf('hits'))
    .toEqual([28, 40, 52].map((step) => expect.stringMatching(`^step ${step}, <b>107`)));
  await user.command('Tarpit: Show Breakpoint Hits');
  await focusIsOn('#hits');
  await user.press('Home', 'Enter');
  await user.seesStep(28);
});

test('a one-line program wraps, and no dot lies on a hint', async () => {
  const { user } = window;
  await pauseAt('golfed.ntfj', 1, 0);
  const hints = async () => (await user.editor.locator('.view-lines').innerText()).match(/72\s'H'/g)?.length;
  await expect.poll(hints).toBe(12);
  expect(await user.editor.locator('.view-line').count()).toBeGreaterThan(2);
  await user.goToLine(1, 11);
  await user.press('Shift+F9');
  await expect.poll(hints).toBe(11);
  await expect.poll(() => user.editor.locator('.inline-breakpoint-widget').count()).toBe(2);
});

test.each([
  ['letters.ntfj', 4, 19, /^\*/, /Runs once.*72\s'H'/s],
  ['rain.tntnt', 5, 4, /^Imp\(And\(Rain,Cold/, /Runs 2 times.*1\stheorem/s],
])('a hover in %s shows the count and the value', async (file, line, step, text, expected) => {
  const { user } = window;
  await pauseAt(file, line, step);
  await expect.poll(position).toMatch('where it');
  await user.hoverLine(text);
  await user.sees('.monaco-hover', expected);
});
