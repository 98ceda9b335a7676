// node scripts/icon.mjs: remakes the extension's icon, which has to be a PNG, from icon.svg.
import path from 'node:path';
import { ROOT } from './project.mjs';
import { launchBrowser } from './vscode/browser.mjs';

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
await page.goto(new URL('icon.svg', import.meta.url).href);
await page.screenshot({ path: path.join(ROOT, 'extension', 'media', 'icon.png'), omitBackground: true });
await browser.close();
