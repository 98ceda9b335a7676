// npm run screenshot: remakes the manual's pictures from the packaged extension in the real VS Code. Each is a new
// user's window, with nothing dragged and no setting but the theme.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { build, CACHE, main, ROOT } from './project.mjs';
import { User } from './vscode/user.mjs';
import { openWindow } from './vscode/window.mjs';
import { writeVsix } from './vsix.mjs';

const EXAMPLES = path.join(ROOT, 'examples');

await main(async () => {
  build();
  mkdirSync(CACHE, { recursive: true });
  const vsix = await writeVsix(CACHE);

  await photograph(vsix, 'screenshot.png', 'Default Dark Modern', async (user) => {
    await openAt(user, 'add.ntfj', 40, 14);
    await user.press(...Array(4).fill('Shift+Alt+PageDown'));
    await user.view.locator('.visit', { hasText: 'Visit 5' }).waitFor();
    await user.view.locator('#tree-1 .twistie').click();
    await user.command('View: Focus First Editor Group');
  });

  await photograph(vsix, 'proof.png', 'Default Light Modern', async (user) => {
    await openAt(user, 'addition.tntnt', 8, 8);
    await user.view.locator('#tree-4').waitFor();
  });
});

async function openAt(user, name, line, column) {
  await user.open(path.join(EXAMPLES, name));
  await user.view.locator('.position', { hasText: 'halts' }).waitFor();
  await user.goToLine(line, column);
}

async function photograph(vsix, name, theme, arrange) {
  const { page, close } = await openWindow({
    vsix,
    folder: EXAMPLES,
    pageOptions: { viewport: { width: 1440, height: 820 }, deviceScaleFactor: 1.5 },
    settings: { 'workbench.colorTheme': theme },
  });
  try {
    const user = new User(page);
    await user.waitsForStartUp();
    await arrange(user);
    await page.mouse.move(600, 700);
    // The editor's hints and shades arrive on their own time.
    await page.waitForTimeout(4000);
    await page.screenshot({ path: path.join(ROOT, 'docs', 'images', name), animations: 'disabled' });
  } finally {
    await close();
  }
}
