import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.mjs';
import { ROOT } from './project.mjs';

const forNode = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };
const forWebview = { platform: 'browser', format: 'iife', target: 'chrome122' };

const bundles = {
  'tarpit.js': { ...forNode, entryPoints: ['cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'extension.js': { ...forNode, entryPoints: ['extension/main.ts'], external: ['vscode'] },
  'webview.js': { ...forWebview, entryPoints: ['extension/webview/main.ts'] },
  'webview.css': { ...forWebview, entryPoints: ['extension/webview/style.css'] },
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

/** Renames into place, so that a process starting during a build never reads half a file. */
function publish(name, contents, mode) {
  const target = path.join(ROOT, 'dist', name);
  writeFileSync(`${target}.${process.pid}`, contents, { mode });
  renameSync(`${target}.${process.pid}`, target);
}
