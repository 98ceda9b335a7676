import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const forNode = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

const bundles = {
  'tarpit.js': { ...forNode, entryPoints: ['cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  'extension.js': { ...forNode, entryPoints: ['extension/main.ts'], external: ['vscode'] },
};

mkdirSync(path.join(root, 'dist'), { recursive: true });
for (const [name, options] of Object.entries(bundles)) {
  if (!existsSync(path.join(root, options.entryPoints[0]))) continue;
  const { outputFiles } = await build({
    ...options,
    absWorkingDir: root,
    bundle: true,
    minify: true,
    write: false,
  });
  // Renamed into place, so that a process starting during a build never reads half a file.
  const target = path.join(root, 'dist', name);
  writeFileSync(`${target}.${process.pid}`, outputFiles[0].contents, { mode: 0o755 });
  renameSync(`${target}.${process.pid}`, target);
}
