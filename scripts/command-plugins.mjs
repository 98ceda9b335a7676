// What the command's build adds to esbuild, so that it starts fast and loses no speed by being in chunks.
import path from 'node:path';
import { ROOT } from './project.mjs';

/**
 * esbuild makes a chunk for each set of `import()`s that share code, and a dozen small files load slower than one. So each
 * `import()` is made to depend on all of `run`, which is loaded by then in any case.
 */
export function keepRunInOneChunk() {
  const namespace = 'on-demand';
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path: name, resolveDir }) =>
        kind === 'dynamic-import'
          ? { namespace, path: path.relative(ROOT, path.join(resolveDir, name)) }
          : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path: name }) => ({
        contents: `import './cli/run'; export * from ${JSON.stringify(`./${name}`)};`,
        resolveDir: ROOT,
      }));
    },
  };
}

/** commander loads this module, and Node's network stack with it, for external subcommands, which Tarpit does not have. */
export function leaveOutChildProcess() {
  const namespace = 'left-out';
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path: name }) =>
        importer.split(path.sep).includes('commander') ? { namespace, path: name } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, () => ({ contents: '' }));
    },
  };
}

/**
 * Turns a chunk's `import{a as b}from"./c.js"` into `const{a:b}=require("./c.js")`. esbuild's own CommonJS calls a getter at
 * each use, which makes a long proof half as slow again. No module exports a variable that changes, so a copy is as good.
 */
export function withPlainImports(chunk) {
  return chunk.replace(
    /import\{([\w$, ]*)\}from("\.[\w./]+");/g,
    (_, names, from) => `const{${names.replaceAll(' as ', ':')}}=require(${from});`,
  );
}
