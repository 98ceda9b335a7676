// npm test [-- [--desktop] VITEST_ARGUMENTS]: --desktop runs the extension's suite in a downloaded desktop VS Code.
import path from 'node:path';
import { installAndBuild, main, requireNode, ROOT, run } from './project.mjs';
import { ensureServer } from './vscode/server.mjs';
import { ensureWebBuild } from './vscode/web-build.mjs';

await main(async () => {
  requireNode();
  const args = process.argv.slice(2);
  if (args.includes('--desktop')) process.env.TARPIT_VSCODE ??= 'desktop';
  installAndBuild();
  // Fetched here, so that no test waits for a download.
  ensureServer();
  ensureWebBuild();
  (await import('./vscode/browser.mjs')).ensureBrowser();
  const vitest = path.join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
  run(process.execPath, [vitest, 'run', ...args.filter((arg) => arg !== '--desktop')]);
});
