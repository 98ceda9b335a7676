import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';
import { inlinable, playgroundExamples, playgroundPage } from './playground.mjs';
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
};

mkdirSync(path.join(ROOT, 'dist'), { recursive: true });
for (const [name, options] of Object.entries(bundles))
  publish(name, await bundle(options), options.banner ? 0o755 : 0o644);
await publishPlayground();
publish('third-party-notices.txt', noticesFor(inputs), 0o644);

async function bundle(options) {
  const common = { absWorkingDir: ROOT, bundle: true, minify: true, metafile: true, write: false };
  const { outputFiles, metafile } = await build({ ...options, ...common });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

/** Writes the page whole, and as the two parts that languages/share/page.ts puts together. */
async function publishPlayground() {
  const forAnyBrowser = { ...forBrowser, target: ['chrome122', 'firefox128', 'safari17'] };
  const before = inputs.length;
  const worker = inlinable(await bundle({ ...forAnyBrowser, entryPoints: ['worker/main.ts'] }));
  const define = { EXAMPLES: JSON.stringify(playgroundExamples()) };
  const script = inlinable(await bundle({ ...forAnyBrowser, define, entryPoints: ['playground/main.ts'] }));
  const style = await bundle({ ...forAnyBrowser, entryPoints: ['playground/page.css'] });
  const notices = noticesFor(inputs.slice(before));
  publish('worker.js', worker, 0o644);
  publish('playground.html', playgroundPage({ script, style, notices }, worker), 0o644);
  publish('playground-frame.html', playgroundPage({ script, style, notices }), 0o644);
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
