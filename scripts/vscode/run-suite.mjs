import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { CACHE, ROOT } from '../project.mjs';

/**
 * Calls `run()` of the module `entry` inside VS Code's extension host, with an empty folder open, and returns the
 * JSON that it wrote to the file named by TARPIT_RESULT.
 *
 * TARPIT_VSCODE is `desktop` to download desktop VS Code, or the path of its executable. The default is the server.
 */
export async function runInVsCode(entry) {
  // The `vscode` module is handed out per extension, by the path of the file that asks for it.
  const extensionTestsPath = path.join(CACHE, 'suites', `${process.pid}.cjs`);
  await build({
    entryPoints: [entry],
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'tarpit-suite-')));
  const [workspace, profile, result] = ['workspace', 'profile', 'result.json'].map((name) =>
    path.join(scratch, name),
  );
  mkdirSync(workspace);
  try {
    await runTests({
      vscodeExecutablePath: executable(),
      extensionDevelopmentPath: path.resolve(ROOT),
      extensionTestsPath,
      extensionTestsEnv: { TARPIT_RESULT: result },
      launchArgs: [workspace, `--user-data-dir=${profile}`],
    });
    return JSON.parse(readFileSync(result, 'utf8'));
  } finally {
    for (const each of [scratch, extensionTestsPath]) rmSync(each, { recursive: true, maxRetries: 5 });
  }
}

function executable() {
  const launcher = process.platform === 'win32' ? 'launcher.cmd' : 'launcher.mjs';
  const chosen = process.env.TARPIT_VSCODE || path.join(ROOT, 'scripts', 'vscode', launcher);
  return chosen === 'desktop' ? undefined : chosen;
}
