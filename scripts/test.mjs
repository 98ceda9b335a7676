// npm test [-- [--quick] [--desktop] VITEST_ARGUMENTS]. --quick leaves out the slow tests, and those that need an
// editor or a browser. --desktop runs the extension's suite in a downloaded desktop VS Code.
import path from 'node:path';
import { installAndBuild, main, requireNode, ROOT, run } from './project.mjs';
import { ensureServer } from './vscode/server.mjs';
import { ensureWebBuild } from './vscode/web-build.mjs';

await main(async () => {
  requireNode();
  const given = process.argv.slice(2);
  const args = given.filter((arg) => arg !== '--desktop' && arg !== '--quick');
  if (given.includes('--desktop')) process.env.TARPIT_VSCODE ??= 'desktop';
  installAndBuild();
  if (given.includes('--quick')) {
    process.env.TARPIT_QUICK = 'true';
    args.push('--project', 'core');
  } else {
    // Fetched here, so that no test waits for a download.
    ensureServer();
    ensureWebBuild();
    (await import('./vscode/browser.mjs')).ensureBrowser();
  }
  run(process.execPath, [path.join(ROOT, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...args]);
});
