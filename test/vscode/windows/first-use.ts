import { beforeAll, describe, expect, test } from 'vitest';
import { installedWindow } from '../installed-window';
import { window } from '../topics/workspace';

installedWindow({
  folder: window.at('work'),
  askForTrust: true,
  settings: { 'security.workspace.trust.startupPrompt': 'always' },
});

test('an include outside the workspace is refused until the workspace is trusted', async () => {
  const { user, at } = window;
  await user.page.getByRole('button', { name: "No, I don't trust the authors" }).click();
  await user.open(at('work/main.tntnt'));
  const errors = user.editor.locator('.squiggly-error');
  await expect.poll(() => errors.count()).toBe(1);
  await user.view.locator('.problem', { hasText: 'outside' }).waitFor();
  expect(await user.view.locator('#theorems').count()).toBe(0);

  await user.command('Workspaces: Manage Workspace Trust');
  await user.page
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  await user.open(at('work/main.tntnt'));
  await user.sees('.codelens-decoration', 'Halts with 0');
  await expect.poll(() => errors.count()).toBe(0);
  await user.view.locator('#theorems .row', { hasText: 'Rain' }).waitFor();
});

// It lists the cases of every program that has been open, so it comes before the examples are.
describe('the Testing view', () => import('../topics/testing'));

test('the walkthrough opens an example, stops, steps back and shows a proof', async () => {
  const { user } = window;
  const follow = async (step: string, button: string) => {
    const section = user.page.locator(`.getting-started-step[data-step-id$="#${step}"]`);
    await section.locator('.step-title').click();
    await section.getByRole('button', { name: button }).click();
  };
  await user.command('View: Close All Editors');
  await user.command('View: Toggle Panel Visibility');
  await user.command('Tarpit: Get Started');
  await follow('example', 'Open hello.ntfj');
  await user.sees('.view-line', /72\s'H'/);
  await follow('breakpoint', 'Set a Breakpoint and Debug');
  await user.seesStep(30);
  await follow('step-back', 'Step Back');
  await user.seesStep(29);
  await follow('proof', 'Show a Proof');
  await expect.poll(() => user.view.getByRole('treeitem').first().innerText()).toMatch(/^Rain\s+Detachment/);
});

describe('writing a program', () => {
  // The live run's first test starts with no editor, breakpoint or panel.
  beforeAll(async () => {
    const { user } = window;
    await user.command('Remove All Breakpoints');
    await user.command('View: Close All Editors');
    await user.page.locator('.tab').first().waitFor({ state: 'detached' });
  });

  describe('the live run', () => import('../topics/live'));
  describe('labels', () => import('../topics/labels'));
});
