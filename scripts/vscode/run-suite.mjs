import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { build } from 'esbuild';
import { CACHE, ROOT, run } from '../project.mjs';
import { writeVsix } from '../vsix.mjs';
import { openWebWindow } from './web-window.mjs';
import { openWindow } from './window.mjs';

/** Less than a test's own, so that a suite that hangs shows its log. */
const SUITE_TIMEOUT = 9 * 60_000;

/**
 * Calls `run()` of the module `entry` inside VS Code's extension host, with an empty folder open, and returns its
 * result by way of JSON. What it logs is shown only if it fails.
 *
 * TARPIT_VSCODE is `desktop` to download desktop VS Code, or the path of its executable. The default is the server.
 */
export async function runInVsCode(entry) {
  // The `vscode` module is handed out per extension, by the path of the file that asks for it.
  const testsPath = path.join(CACHE, 'suites', `${process.pid}.cjs`);
  const report = `(json) => require('node:fs').writeFileSync(process.env.TARPIT_RESULT, json)`;
  await bundle(entry, undefined, report, { platform: 'node', outfile: testsPath });
  try {
    return await inScratch(async (folder, at) => {
      const result = at('result.json');
      const suite = { folder, testsPath, env: { TARPIT_RESULT: result } };
      const desktop = process.env.TARPIT_VSCODE;
      const log = await (desktop
        ? runOnDesktop(desktop, at('profile'), suite)
        : runInPage(openWindow, suite));
      if (!existsSync(result)) throw new Error(`The suite gave no result.\n${log}`);
      return JSON.parse(readFileSync(result, 'utf8'));
    });
  } finally {
    rmSync(testsPath);
  }
}

/** The same in VS Code's browser build, with the packaged extension. The folder is a virtual one. `run` gets `argument`. */
export async function runInBrowser(entry, { argument, vsix } = {}) {
  const report = `(json) => console.log(${JSON.stringify(RESULT_MARK)} + json)`;
  const { outputFiles } = await bundle(entry, argument, report, { format: 'cjs', write: false });
  const log = await inScratch((folder, at) =>
    runInPage(openWebWindow, { folder, vsix: vsix ?? writeVsix(at()), suite: outputFiles[0].text }),
  );
  const result = log
    .split('\n')
    .find((line) => line.startsWith(RESULT_MARK))
    ?.slice(RESULT_MARK.length);
  if (result === undefined) throw new Error(`The suite gave no result.\n${log}`);
  return JSON.parse(result);
}

const RESULT_MARK = 'The result is ';

/** `report` is the source of a function that takes the result as JSON. */
function bundle(entry, argument, report, options) {
  const contents = `
    import * as suite from ${JSON.stringify(entry)};
    export const run = async () => (${report})(JSON.stringify(await suite.run(${JSON.stringify(argument)})));`;
  return build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    external: ['vscode'],
    logLevel: 'error',
    ...options,
  });
}

async function inScratch(work) {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'tarpit-suite-')));
  const at = (name = '') => path.join(scratch, name);
  mkdirSync(at('workspace'));
  try {
    return await work(at('workspace'), at);
  } finally {
    rmSync(scratch, { recursive: true, maxRetries: 5 });
  }
}

/** The `runTests` of @vscode/test-electron goes through Windows' shell, which splits a path at its spaces. */
async function runOnDesktop(chosen, profile, { folder, testsPath, env }) {
  const executable = chosen === 'desktop' ? await downloadAndUnzipVSCode() : chosen;
  const args = [
    folder,
    ...['--no-sandbox', '--disable-gpu-sandbox', '--disable-updates', '--disable-workspace-trust'],
    ...['--skip-welcome', '--skip-release-notes'],
    `--user-data-dir=${profile}`,
    `--extensions-dir=${path.join(profile, 'extensions')}`,
    `--extensionDevelopmentPath=${ROOT}`,
    `--extensionTestsPath=${testsPath}`,
  ];
  const options = {
    env: { ...process.env, ...env },
    stdio: 'pipe',
    timeout: SUITE_TIMEOUT,
    maxBuffer: Infinity,
  };
  return run(executable, args, options);
}

async function runInPage(open, suite) {
  const log = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const { page, close } = await open({
    ...suite,
    pageOptions: { viewport: { width: 800, height: 500 } },
    settings: { 'debug.openDebug': 'neverOpen', 'debug.internalConsoleOptions': 'neverOpen' },
    async beforeLoad(page) {
      await page.exposeFunction('codeAutomationLog', (_level, parts) => log.push(parts.join(' ')));
      await page.exposeFunction('codeAutomationExit', (code) =>
        finish(code === 0 ? undefined : 'The suite failed.'),
      );
      page.on('crash', () => finish('The browser crashed.'));
      page.on('close', () => finish('The browser closed.'));
    },
  });
  // A suite works through the API and looks at nothing, so the page need not even be laid out.
  await page.evaluate(() => (globalThis.document.documentElement.style.display = 'none'));
  const timeout = setTimeout(finish, SUITE_TIMEOUT, 'The suite did not finish.');
  const failure = await finished;
  clearTimeout(timeout);
  await close();
  if (failure) throw new Error([failure, ...log].join('\n'));
  return log.join('\n');
}
