import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { readZip } from '@vscode/vsce/out/zip.js';
import { build } from 'esbuild';
import { MANIFEST, ROOT } from '../project.mjs';
import { ensureWebBuild } from './web-build.mjs';

const SCHEME = 'virtual';

/**
 * Serves VS Code's browser build on loopback, with the extension in `vsix`. The workspace is a copy of `folder`, at the
 * same path of a virtual file system. `suite` is the text of a module whose `run()` is called in the extension host.
 */
export async function startWebServer({ vsix, folder, settings = {}, suite }) {
  const home = ensureWebBuild();
  // By their names in lower case, as vsce gives them.
  const files = await readZip(vsix, () => true);
  files.set('extension/suite.js', suite);
  files.set('folder/package.json', JSON.stringify(FOLDER_MANIFEST));
  files.set('folder/main.js', await folderExtension(folder));

  const server = createServer(async (request, response) => {
    const name = new URL(request.url, 'http://localhost').pathname.slice(1) || 'index.html';
    const body =
      files.get(name.toLowerCase()) ?? (await readFile(path.join(home, name)).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      'Content-Type': TYPES[path.extname(name)] ?? 'application/octet-stream',
      'Access-Control-Allow-Origin': '*',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // On plain localhost a webview is a third party, and the browser refuses its service worker.
  const site = `tarpit.localhost:${server.address().port}`;
  const served = (place) => ({ scheme: 'http', authority: `code.${site}`, path: place });
  files.set(
    'index.html',
    pageFor({
      folderUri: { scheme: SCHEME, path: decodeURIComponent(pathToFileURL(folder).pathname) },
      additionalBuiltinExtensions: (suite ? ['/folder'] : ['/folder', '/extension']).map(served),
      developmentOptions: suite && {
        extensions: [served('/extension')],
        extensionTestsPath: served('/extension/suite.js'),
      },
      configurationDefaults: settings,
      webviewEndpoint: `http://{{uuid}}.${site}/out/vs/workbench/contrib/webview/browser/pre/`,
      productConfiguration: {
        extensionEnabledApiProposals: { 'test.folder': FOLDER_MANIFEST.enabledApiProposals },
      },
    }),
  );
  return { address: `http://code.${site}/`, stop: () => server.close().closeAllConnections() };
}

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

const FOLDER_MANIFEST = {
  name: 'folder',
  publisher: 'test',
  version: '0.0.0',
  engines: { vscode: MANIFEST.engines.vscode },
  browser: './main.js',
  enabledApiProposals: ['fileSearchProvider'],
  activationEvents: [`onFileSystem:${SCHEME}`],
};

async function folderExtension(folder) {
  const contents = readdirSync(folder, { recursive: true })
    .filter((name) => statSync(path.join(folder, name)).isFile())
    .map((name) => [name.replaceAll(path.sep, '/'), [...readFileSync(path.join(folder, name))]]);
  const { outputFiles } = await build({
    entryPoints: [path.join(ROOT, 'test', 'vscode', 'suite', 'virtual-folder.ts')],
    define: { FILES: JSON.stringify(Object.fromEntries(contents)) },
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    write: false,
  });
  return outputFiles[0].text;
}

function pageFor(options) {
  const workbench = 'vs/workbench/workbench.web.main';
  return `<!doctype html>
<meta charset="utf-8">
<link rel="stylesheet" href="/out/${workbench}.css" data-name="${workbench}">
<body>
<script src="/out/vs/loader.js"></script>
<script src="/out/vs/webPackagePaths.js"></script>
<script>
  const paths = Object.entries(webPackagePaths).map(([name, entry]) => [name, origin + '/node_modules/' + name + '/' + entry]);
  require.config({ baseUrl: origin + '/out', paths: Object.fromEntries(paths) });
</script>
<script src="/out/${workbench}.nls.js"></script>
<script src="/out/${workbench}.js"></script>
<script>
  require(['${workbench}'], ({ create, URI }) => {
    const { folderUri, ...options } = ${JSON.stringify(options).replaceAll('<', '\\u003c')};
    const workspace = { folderUri: URI.from(folderUri) };
    create(document.body, { ...options, workspaceProvider: { workspace, trusted: true, open: async () => false } });
  });
</script>`;
}
