// npm run screenshot: remakes the README's picture from the packaged extension in the real VS Code.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { build, CACHE, main, ROOT } from './project.mjs';
import { User } from './vscode/user.mjs';
import { openWindow } from './vscode/window.mjs';
import { writeVsix } from './vsix.mjs';

await main(async () => {
  build();
  const folder = path.join(ROOT, 'examples');
  mkdirSync(CACHE, { recursive: true });
  const { page, close } = await openWindow({
    vsix: writeVsix(CACHE),
    folder,
    pageOptions: { viewport: { width: 1440, height: 820 }, deviceScaleFactor: 1.5 },
    settings: {
      'workbench.colorTheme': 'Default Dark Modern',
      'editor.minimap.enabled': false,
      'editor.occurrencesHighlight': 'off',
      'editor.selectionHighlight': false,
      'editor.lightbulb.enabled': 'off',
      'breadcrumbs.enabled': false,
      'debug.internalConsoleOptions': 'neverOpen',
      'debug.toolBarLocation': 'docked',
    },
  });
  try {
    const user = new User(page);
    await user.waitsForStartUp();
    await user.open(path.join(folder, 'hello.ntfj'));
    await user.command('View: New Editor Group Below');
    await user.open(path.join(folder, 'addition.tntnt'));
    await user.goToLine(8);
    await user.press('F9');
    await user.command('Tarpit: Debug with Input…');
    await user.fill('Input of', 'Add(3,4)');
    await user.press('Enter');
    await user.seesStep(3);
    await user.command('Tarpit: Go to Step…');
    await user.fill('Go to Step', '31');
    await user.press('Enter');
    await user.seesStep(31);
    await user.collapse('Watch', 'Call Stack', 'Breakpoints');
    await user.widenSideBar(150);
    await user.sees('.codelens-decoration', 'Halts');
    await user.command('View: Focus Active Editor Group');
    await page.mouse.move(1400, 400);
    await page.screenshot({
      path: path.join(ROOT, 'docs', 'images', 'screenshot.png'),
      animations: 'disabled',
    });
  } finally {
    await close();
  }
});
