import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../project.mjs';
import { launchBrowser } from './browser.mjs';
import { installExtension, startServer } from './server.mjs';

/** A guard against hangs, generous enough for a busy machine. */
export const TIMEOUT_MS = 60_000;

export const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'git.enabled': false,
  'chat.disableAIFeatures': true,
  'files.autoSave': 'off',
  // These only keep VS Code busy: the first reads every process of the machine every two seconds.
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.localHistory.enabled': false,
};

/**
 * A transparent page is laid out and takes clicks and keys as ever, but is not painted. Without a graphics card, that saves
 * a fifth of a window's work. Returns a function that shows it again, for a picture.
 */
export async function stopPainting(page) {
  const setOpacity = (opacity) =>
    page.evaluate((to) => (globalThis.document.documentElement.style.opacity = to), opacity);
  await setOpacity('0');
  return () => setOpacity('');
}

/**
 * Opens a VS Code window with a new profile in a headless browser. The extension comes from `vsix`, or else from
 * this checkout. It need not be installed again if `extensionsFolder` has it. `beforeLoad` gets the page while it is still blank.
 */
export async function openWindow({
  vsix,
  extensionsFolder,
  settings = {},
  askForTrust = false,
  env,
  pageOptions,
  beforeLoad,
  ...contents
} = {}) {
  const dataFolder = mkdtempSync(path.join(tmpdir(), 'tarpit-vscode-'));
  let server, browser;
  const close = async () => {
    await browser?.close();
    await server?.stop();
    rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const userFolder = path.join(dataFolder, 'data', 'User');
    mkdirSync(userFolder, { recursive: true });
    writeFileSync(path.join(userFolder, 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
    const flags = askForTrust ? [] : ['--disable-workspace-trust'];
    if (extensionsFolder) flags.push('--extensions-dir', extensionsFolder);
    else if (vsix) installExtension(dataFolder, vsix);
    // Without this, a current VS Code ignores the tests and the extension that an address names.
    if (contents.testsPath) flags.push('--enable-smoke-test-driver');
    server = await startServer({ dataFolder, env, flags });
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, ...pageOptions });
    page.setDefaultTimeout(TIMEOUT_MS);
    await beforeLoad?.(page);
    const developmentPath = vsix ? undefined : ROOT;
    await page.goto(server.address({ developmentPath, skipWelcome: true, ...contents }));
    await page.locator('.monaco-workbench .statusbar').waitFor();
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}
