// Pausing an endless run, whose adapter is a process on the desktop and a worker in a browser.
import { expect, test } from 'vitest';
import type { topic } from '../installed-window';

/** This program keeps its input on the stack at every step, so the test finds it wherever the pause comes. */
export const ENDLESS = { 'ones.ntfj': ':*~^' };

/** The folder of `window` must have the files of `ENDLESS`. */
export function testPausingAnEndlessRun(window: ReturnType<typeof topic>) {
  test('an endless printing loop leaves the editor free, and can be paused', async () => {
    const { user, at } = window;
    await user.open(at('ones.ntfj'));
    await user.command('Tarpit: Debug with Input…');
    await user.fill('Input of ones.ntfj', '1');
    await user.choose('Text');
    await user.sees('.repl', '1111111111');
    // Output can come before VS Code has a thread to pause.
    await user.sees('.pane-header', /Call Stack\s*Running/i);
    await user.press('F6');
    await expect.poll(() => user.values()).toContain("49 '1' 00110001");
  });
}
