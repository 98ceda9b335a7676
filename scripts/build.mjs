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
const forVsCode = {
  format: 'cjs',
  external: ['vscode'],
  define: { EXAMPLE_FILES: JSON.stringify(exampleFiles()) },
};

const bundles = {
  'tarpit.js': { ...forNode, entryPoints: ['cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'extension.js': { ...forNode, ...forVsCode, entryPoints: ['extension/node/main.ts'] },
  'web-extension.js': { ...forBrowser, ...forVsCode, entryPoints: ['extension/web/main.ts'] },
  'adapter-worker.js': { ...forBrowser, entryPoints: ['extension/web/adapter-worker.ts'] },
  'server-worker.js': { ...forBrowser, entryPoints: ['extension/web/server-worker.ts'] },
  'webview.js': { ...forBrowser, entryPoints: ['extension/webview/main.ts'] },
  'webview.css': { ...forBrowser, entryPoints: ['extension/webview/style.css'] },
};

mkdirSync(path.join(ROOT, 'dist'), { recursive: true });
const inputs = [];
for (const [name, options] of Object.entries(bundles)) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  inputs.push(...Object.keys(metafile.inputs));
  publish(name, outputFiles[0].contents, options.banner ? 0o755 : 0o644);
}
publish('third-party-notices.txt', noticesFor(inputs), 0o644);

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
