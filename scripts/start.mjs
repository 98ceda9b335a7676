// npm start [-- --server]: opens examples/ with the extension loaded. --server passes over a desktop VS Code.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE, findOnPath, installAndBuild, main, ROOT, run } from './project.mjs';
import { installExtension, startServer } from './vscode/server.mjs';

await main(async () => {
  const { values } = parseArgs({ options: { server: { type: 'boolean' } } });
  installAndBuild();
  const folder = path.join(ROOT, 'examples');
  const file = path.join(folder, 'hello.ntfj');
  const code = values.server ? undefined : findOnPath('code');
  if (code) {
    run(code, ['--new-window', `--extensionDevelopmentPath=${path.resolve(ROOT)}`, folder, file]);
    return;
  }

  const dataFolder = path.join(CACHE, 'start');
  const { writeVsix } = await import('./vsix.mjs');
  installExtension(dataFolder, await writeVsix());
  const server = await startServer({ dataFolder });
  console.log(`\nVS Code is running with Tarpit. Open this address in a browser; Ctrl+C here stops it.\n`);
  console.log(server.address({ folder, file }));
  throw new Error(`VS Code stopped.\n${await server.ended}`);
});
