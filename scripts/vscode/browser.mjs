import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { findOnPath, ROOT, run } from '../project.mjs';

/** Starts a headless browser that can reach this machine and nothing else. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: ensureBrowser(),
    ignoreDefaultArgs: ['--hide-scrollbars'],
    args: [
      '--disable-background-networking',
      // Without a graphics card, emulating one costs more than drawing directly.
      '--disable-gpu',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost',
    ],
  });
}

/** The path of a Chromium, Chrome or Edge. Installs one if there is none. */
export function ensureBrowser() {
  const chosen = process.env.TARPIT_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`TARPIT_BROWSER names no file: ${chosen}`);
  const found = chosen || findBrowser();
  if (found) return found;

  const failures = [];
  for (const install of [installWithApt, installWithPlaywright]) {
    try {
      install();
    } catch (error) {
      failures.push(error.message);
    }
    const installed = findBrowser();
    if (installed) return installed;
  }
  const advice = 'No browser could be installed. Install Chromium, or set TARPIT_BROWSER to its path.';
  throw new Error([...failures, advice].join('\n'));
}

function findBrowser() {
  // The headless shell is Chromium without its own windows, so it starts with less work.
  const onPath = [
    'chromium-headless-shell',
    'chromium',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
  ].map(findOnPath);
  const onWindows = [process.env.ProgramFiles, process.env['ProgramFiles(x86)']].flatMap((folder) =>
    ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map(
      (program) => folder && path.join(folder, program),
    ),
  );
  const onMac = ['Google Chrome', 'Chromium'].map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`);
  return [...onPath, ...onWindows, ...onMac, chromium.executablePath()].find(
    (file) => file && existsSync(file),
  );
}

/** Only root can, and a test run should not ask for a password. */
function installWithApt() {
  if (process.getuid?.() !== 0 || !findOnPath('apt-get')) return;
  console.log('Installing Chromium with apt-get');
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }, stdio: 'pipe' };
  run('apt-get', ['update', '-qq'], options);
  run(
    'apt-get',
    ['install', '-qq', '-y', '--no-install-recommends', 'chromium-headless-shell', 'fonts-liberation'],
    options,
  );
}

function installWithPlaywright() {
  const cli = path.join(ROOT, 'node_modules', 'playwright-core', 'cli.js');
  run(process.execPath, [cli, 'install', '--no-shell', 'chromium']);
}
