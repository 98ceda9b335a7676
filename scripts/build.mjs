import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { keepRunInOneChunk, leaveOutChildProcess, withPlainImports } from './command-plugins.mjs';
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
const published = new Set();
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
  'extension.js': { ...forNode, ...forVsCode, entryPoints: ['extension/node/main.ts'] },
  'web-extension.js': { ...forBrowser, ...forVsCode, entryPoints: ['extension/web/main.ts'] },
};

mkdirSync(path.join(ROOT, 'dist', 'cli'), { recursive: true });
await publishCommand();
for (const [name, options] of Object.entries(bundles)) publish(name, await bundle(options));
await publishPlayground();
publish('third-party-notices.txt', noticesFor(inputs));
// What an earlier version built would otherwise go into the package.
for (const name of readdirSync(path.join(ROOT, 'dist'), { recursive: true })) {
  if (/\.(js|css|html)$/.test(name) && !published.has(name))
    rmSync(path.join(ROOT, 'dist', name), { force: true });
}

async function bundle(options) {
  return (await outputsOf(options))[0].text;
}

async function outputsOf(options) {
  const common = { absWorkingDir: ROOT, bundle: true, minify: true, metafile: true, write: false };
  const { outputFiles, metafile } = await build({ ...options, ...common });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles;
}

/**
 * Writes `tarpit.js`, and in `cli/` a chunk for each `import()`, so that a subcommand parses only the code that it uses.
 * esbuild splits only ES modules, which Node is slower to load, so each chunk is then turned into CommonJS.
 */
async function publishCommand() {
  const outputs = await outputsOf({
    ...forNode,
    entryPoints: { tarpit: 'cli/main.ts' },
    format: 'esm',
    splitting: true,
    plugins: [keepRunInOneChunk(), leaveOutChildProcess()],
    outdir: 'dist',
    chunkNames: 'cli/[hash]',
  });
  const toCommonJs = {
    format: 'cjs',
    target: 'node20',
    minify: true,
    // V8 builds the classes of a literal such as /\p{L}/u while it parses the file, but those of a `new RegExp` only if it runs.
    supported: { 'dynamic-import': false, 'regexp-unicode-property-escapes': false },
  };
  const files = new Map();
  for (const { path: file, text } of outputs)
    files.set(
      path.relative(path.join(ROOT, 'dist'), file),
      (await transform(withPlainImports(text), toCommonJs)).code,
    );

  for (const [name, code] of files) if (name !== 'tarpit.js') publish(name, code);
  publish('tarpit.js', `#!/usr/bin/env node\n${files.get('tarpit.js')}`, 0o755);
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
  publish('worker.js', worker);
  publish('playground.html', playgroundPage({ script, style, notices }, worker));
  publish('playground-frame.html', playgroundPage({ script, style, notices }));
}

/** Those that .vscodeignore lets into the package. */
function exampleFiles() {
  return readdirSync(path.join(ROOT, 'examples'), { recursive: true })
    .map((name) => name.replaceAll(path.sep, '/'))
    .filter((name) => /\.(ntfj|tntnt|etre|cases\.json)$/.test(name))
    .sort();
}

/** Renames into place, so that a process starting during a build never reads half a file. */
function publish(name, contents, mode = 0o644) {
  const target = path.join(ROOT, 'dist', name);
  published.add(name);
  writeFileSync(`${target}.${process.pid}`, contents, { mode });
  renameSync(`${target}.${process.pid}`, target);
}
