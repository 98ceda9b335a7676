// npm start [-- --server | --browser | --playground]: opens examples/ with the extension loaded. --server passes over a desktop
// VS Code. --browser serves VS Code's browser build, on a copy of the folder that lasts until the page is reloaded.
// --playground opens the playground's page, with no VS Code.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import util from 'node:util';
import { CACHE, findOnPath, installAndBuild, main, requireNode, ROOT, run } from './project.mjs';
import { installExtension, startServer } from './vscode/server.mjs';
import { writeVsix } from './vsix.mjs';

await main(async () => {
  requireNode();
  const { values } = util.parseArgs({
    options: { server: { type: 'boolean' }, browser: { type: 'boolean' }, playground: { type: 'boolean' } },
  });
  installAndBuild();
  if (values.playground) {
    openInBrowser(pathToFileURL(path.join(ROOT, 'dist', 'playground.html')).href);
    return;
  }
  const folder = path.join(ROOT, 'examples');
  const file = path.join(folder, 'hello.ntfj');
  if (values.browser) {
    const { startWebServer } = await import('./vscode/web-server.mjs');
    announce((await startWebServer({ vsix: writeVsix(), folder })).address);
    return;
  }
  const code = values.server ? undefined : findOnPath('code');
  if (code) {
    run(code, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, file]);
    return;
  }

  const dataFolder = path.join(CACHE, 'start');
  installExtension(dataFolder, writeVsix());
  const server = await startServer({ dataFolder });
  announce(server.address({ folder, file }));
  throw new Error(`VS Code stopped.\n${await server.ended}`);
});

function announce(address) {
  console.log(`\nVS Code is running with Tarpit. Open this address in a browser; Ctrl+C here stops it.\n`);
  console.log(address);
}

/** The address is printed too, since a machine may have no browser, or no way to open one. */
function openInBrowser(address) {
  console.log(`\nThe playground is one file. If no browser opens, open this address in one.\n\n${address}`);
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open';
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
