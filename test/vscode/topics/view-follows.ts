// Which run the view shows, and whether it is open.
import { expect, test } from 'vitest';
import { pauseAt, rowsOf, viewTab, window } from './paused';

test('the view follows the session in focus', async () => {
  const { user, at } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await user.open(at('separation.tntnt'));
  await user.goToLine(7);
  await user.press('F9');
  await user.command('Tarpit: Debug File');
  const select = async (name: string) => {
    await user.command('Debug: Select Debug Session');
    await user.choose(name);
  };
  await user.sees('.debug-call-stack .session', /separation.*Paused/is);
  await select('separation.tntnt');
  await user.seesStep(3);
  await user.view.locator('#theorems').waitFor();
  await select('letters.ntfj');
  await user.seesStep(19);
  expect(await user.view.locator('#theorems').count()).toBe(0);
  expect(await rowsOf('stack')).toHaveLength(2);
});

test('F5 in the view debugs the program that it shows, whatever file is beside it', async () => {
  const { user, at } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await user.stopDebugging();
  await user.command('View: Keep Editor');
  await user.open(at('notes.json'));
  await user.view.locator('main.live .summary').click();
  await user.page.locator('.editor-group-container.active .tab', { hasText: /^Tarpit/ }).waitFor();
  await user.press('F5');
  await user.seesStep(19);
});

test('a view that the user closes stays closed, until they ask for it', async () => {
  const { user } = window;
  await pauseAt('letters.ntfj', 4, 19);
  await viewTab().click({ button: 'middle' });
  await user.sees('.statusbar', 'stays closed');
  await user.stopDebugging();
  await user.command('Tarpit: Debug File');
  await expect.poll(() => user.values()).toHaveLength(2);
  await user.press('F10');
  await expect.poll(() => user.values()).toHaveLength(1);
  expect(await viewTab().count()).toBe(0);
  await user.command('Tarpit: Show the Run');
  await user.seesStep(20);
});
