// The programs that the tests of a paused run share, and how they read the view.
import { expect } from 'vitest';
import { topic } from '../installed-window';

const [H, I] = ['~#~~#~~~@', '~#~~#~~#@'];

export const window = topic({
  'letters.ntfj': `${H}\n${I}\n%\n**\n`,
  'sixteen.ntfj': `${'#~'.repeat(8)}\n${H}*`,
  // Prints 72 NAND 73, which is 183, twice. Then it skips its last line.
  'nand.ntfj': `${H}\n${I}\n|\n:**\n(\n#*)`,
  'echo.ntfj': `${H}${I}${H}\n(\n*\n~~~##~##@^$)`,
  // Pushes 0, 1, 2 and so on, up to the limit of the stack.
  'deep.ntfj': '/~^',
  'notes.json': '{}',
  'golfed.ntfj': `${H}*`.repeat(12),
  'endless.ntfj': `${H}\n*~^`,
  'rain.tntnt': '$i:&lt&amp.tntnt;\nImp(And(Rain,#y(Void)),Rain)\nImp(And(Rain,Cold),Rain)\nRain\nWet\nWet\n',
  '&lt&amp.tntnt': 'And(Rain,Cold)\n',
});

export const rowsOf = (list: string) => window.user.rowsOf(list);
export const timeline = () => window.user.view.getByRole('slider');
export const position = () => timeline().getAttribute('aria-valuetext');
export const viewTab = () => window.user.page.getByRole('tab', { name: /^Tarpit/ });
export const focusIsOn = (selector: string) =>
  expect
    .poll(() =>
      window.user.view.locator(selector).evaluate((part) => document.hasFocus() && part.matches(':focus')),
    )
    .toBe(true);

export async function pauseAt(file: string, line: number, step: number) {
  const { user, at } = window;
  await user.open(at(file));
  await user.command('Remove All Breakpoints');
  await user.goToLine(line);
  await user.press('F9');
  await user.press('F5');
  await user.seesStep(step);
}
