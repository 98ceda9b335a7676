import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';
import { ROOT } from './project.mjs';

const forNode = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };
const forBrowser = {
  platform: 'browser',
  format: 'iife',
  target: 'chrome122',
  mainFields: ['module', 'browser', 'main'],
};
const inputs = [];
const webview = {
  WEBVIEW_SCRIPT: await bundle({ ...forBrowser, entryPoints: ['extension/webview/main.ts'] }),
  WEBVIEW_STYLE: await bundle({ ...forBrowser, entryPoints: ['extension/webview/theme.css'] }),
};
const constants = Object.entries({ ...webview, EXAMPLE_FILES: exampleFiles() });
const forVsCode = {
  format: 'cjs',
  external: ['vscode'],
  define: Object.fromEntries(constants.map(([name, value]) => [name, JSON.stringify(value)])),
};

const bundles = {
  'tarpit.js': { ...forNode, entryPoints: ['cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'extension.js': { ...forNode, ...forVsCode, entryPoints: ['extension/node/main.ts'] },
  'web-extension.js': { ...forBrowser, ...forVsCode, entryPoints: ['extension/web/main.ts'] },
  'adapter-worker.js': { ...forBrowser, entryPoints: ['extension/web/adapter-worker.ts'] },
  'server-worker.js': { ...forBrowser, entryPoints: ['extension/web/server-worker.ts'] },
};

mkdirSync(path.join(ROOT, 'dist'), { recursive: true });
for (const [name, options] of Object.entries(bundles))
  publish(name, await bundle(options), options.banner ? 0o755 : 0o644);
publish('third-party-notices.txt', noticesFor(inputs), 0o644);

async function bundle(options) {
  const common = { absWorkingDir: ROOT, bundle: true, minify: true, metafile: true, write: false };
  const { outputFiles, metafile } = await build({ ...options, ...common });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

/** Those that .vscodeignore lets into the package. */
function exampleFiles() {
  return readdirSync(path.join(ROOT, 'examples'), { recursive: true })
    .map((name) => name.replaceAll(path.sep, '/'))
    .filter((name) => /\.(ntfj|tntnt|etre|cases\.json)$/.test(name))
    .sort();
}

/** Renames into place, so that a process starting during a build never reads half a file. */
function publish(name, contents, mode) {
  const target = path.join(ROOT, 'dist', name);
  writeFileSync(`${target}.${process.pid}`, contents, { mode });
  renameSync(`${target}.${process.pid}`, target);
}
