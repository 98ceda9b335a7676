// Builds the command of an earlier release from the git history, to measure against.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { here } from './measure.mjs';

/** The first release, which some figures are measured against. */
export const RELEASE = '10ce4a6';

/** Builds once, and returns the path of the command. Undefined in a copy of the project without its git history. */
export function releasedTarpit(commit = RELEASE) {
  const folder = here(`../.cache/release-${commit}`);
  const [command, source] = [path.join(folder, 'tarpit.cjs'), path.join(folder, 'source')];
  if (existsSync(command)) return command;
  mkdirSync(source, { recursive: true });
  try {
    // With an index of its own, so that the project's is left alone.
    const env = { ...process.env, GIT_INDEX_FILE: path.join(source, 'index') };
    execFileSync('git', ['--work-tree', source, 'checkout', commit, '--', ':/'], {
      cwd: here('..'),
      env,
      stdio: 'ignore',
    });
  } catch {
    return undefined;
  }
  const entryPoints = [path.join(source, 'cli/main.ts')];
  buildSync({
    entryPoints,
    outfile: command,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
  });
  rmSync(source, { recursive: true });
  return command;
}
