import { launchBrowser } from './browser.mjs';
import { startWebServer } from './web-server.mjs';
import { TIMEOUT_MS, QUIET } from './window.mjs';

/** As `openWindow`, but in VS Code's browser build, where the extension runs in workers. See `startWebServer`. */
export async function openWebWindow({ settings, pageOptions, beforeLoad, ...contents }) {
  const server = await startWebServer({ ...contents, settings: { ...QUIET, ...settings } });
  let browser;
  const close = async () => {
    await browser?.close();
    server.stop();
  };
  try {
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1440, height: 820 }, ...pageOptions });
    page.setDefaultTimeout(TIMEOUT_MS);
    await beforeLoad?.(page);
    await page.goto(server.address);
    await page.locator('.monaco-workbench .statusbar').waitFor();
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}
