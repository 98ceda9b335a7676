import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, type TestContext } from 'vitest';
import { folderWith, ROOT, TARPIT } from './files';

/** The code blocks of the manual's page that are in one language. */
export function blocksOfManual(language: string) {
  const page = readFileSync(path.join(ROOT, 'docs', 'other-editors.md'), 'utf8');
  return [...page.matchAll(/^```(\w+)\r?\n([^]*?)^```/gm)]
    .filter(([, each]) => each === language)
    .map(([, , code]) => code);
}

/** CI installs the editors, so there a missing one is a failure. */
export function requireEditor({ skip }: Pick<TestContext, 'skip'>, command: string, probe = ['--version']) {
  skip(process.platform === 'win32', 'the stand-in for `tarpit` is a shell script');
  skip(
    !process.env.CI && spawnSync(command, probe).status !== 0,
    `${command} or its packages are not installed`,
  );
}

/** Runs an editor in a new folder of `files`, which is also its home, with `tarpit` on its PATH. It must print JSON. */
export function reportOf(command: string, args: string[], files: Record<string, string>) {
  const at = folderWith({ ...files, 'bin/tarpit': '#!/bin/sh\nexec "$TARPIT_NODE" "$TARPIT_JS" "$@"\n' });
  chmodSync(at('bin/tarpit'), 0o755);
  const homes = ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, at(kind)]);
  const { stdout, stderr } = spawnSync(command, args, {
    cwd: at(),
    env: {
      ...process.env,
      ...Object.fromEntries(homes),
      HOME: at(),
      LC_ALL: 'C.UTF-8',
      PATH: at('bin') + path.delimiter + process.env.PATH,
      TARPIT_NODE: process.execPath,
      TARPIT_JS: TARPIT,
    },
    encoding: 'utf8',
    timeout: 110_000,
  });
  expect(stdout, stderr).toMatch(/^\{/);
  return JSON.parse(stdout);
}
