import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import lock from '../package-lock.json';
import { isInRange } from '../scripts/node-version.mjs';
import { MANIFEST, quoteForWindows, ROOT, run } from '../scripts/project.mjs';
import { runInVsCode } from '../scripts/vscode/run-suite.mjs';
import { folderWith } from './support/files';

const onWindows = process.platform === 'win32';

describe('the oldest Node', () => {
  test('a range is read as npm reads it', () => {
    const versions = [
      '18.20.0',
      '20.9.0',
      '20.19.0',
      '20.100.1',
      '21.7.0',
      '22.12.9',
      '22.13.0',
      '24.0.0',
      '31.1.0',
    ];
    expect(versions.filter((version) => isInRange(version, '^20.19.0 || ^22.13.0 || >=24'))).toEqual([
      '20.19.0',
      '20.100.1',
      '22.13.0',
      '24.0.0',
      '31.1.0',
    ]);
  });

  test('every package runs on the oldest of each line that the manifest allows', () => {
    const semver = createRequire(createRequire(import.meta.url).resolve('@vscode/vsce'))('semver');
    const oldest = MANIFEST.engines.node.split('||').map((line) => semver.minVersion(line));
    const unfit = Object.entries(lock.packages).filter(
      ([, { engines }]) => !oldest.every((version) => semver.satisfies(version, engines?.node ?? '*')),
    );
    expect(unfit.map(([name, { engines }]) => `${name} ${engines.node}`)).toEqual([]);
  });

  test.each(['start', 'test', 'package'])('`npm run %s` on an older one says so in one line', (name) => {
    const at = folderWith({
      'old.cjs': 'Object.defineProperty(process.versions, "node", { value: "20.9.0" });',
    });
    const args = ['--require', at('old.cjs'), path.join(ROOT, 'scripts', `${name}.mjs`)];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 100_000 })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(
        /^This is Node 20\.9\.0\. Tarpit needs Node 20\.\d+ or a later 20, .*\.\n$/,
      ),
    });
  });
});

describe('arguments reach a program whole', () => {
  /** Node running `source`, behind a batch file on Windows, in a folder with a space. */
  function programOf(source: string) {
    const at = folderWith({
      'Some Name/main.cjs': source,
      'Some Name/main.cmd': `@"${process.execPath}" "%~dp0main.cjs" %*`,
      'Some Name/main': `#!/bin/sh\nexec "${process.execPath}" "$0.cjs" "$@"`,
    });
    chmodSync(at('Some Name/main'), 0o755);
    return at(`Some Name/main${onWindows ? '.cmd' : ''}`);
  }

  test("as Windows' shell needs them", () => {
    expect(['C:\\Some Name\\', 'a&b', '%PATH%', ''].map(quoteForWindows)).toEqual([
      '"C:\\Some Name\\\\"',
      '"a&b"',
      '""^%"PATH"^%""',
      '""',
    ]);
  });

  test('on this system', () => {
    const args = ['C:\\Some Name\\', 'next', 'a&b (c)', ''];
    const echo = programOf('console.log(JSON.stringify(process.argv.slice(2)))');
    expect(JSON.parse(run(echo, args, { stdio: 'pipe' }))).toEqual(args);
  });

  test('for a desktop VS Code', async () => {
    const standIn = 'require("fs").writeFileSync(process.env.TARPIT_RESULT, JSON.stringify(process.argv))';
    const temporary = folderWith({ 'Some Name/suite.js': '' })('Some Name');
    vi.stubEnv('TARPIT_VSCODE', programOf(standIn));
    vi.stubEnv(onWindows ? 'TEMP' : 'TMPDIR', temporary);
    onTestFinished(() => vi.unstubAllEnvs());
    const args = await runInVsCode(path.join(temporary, 'suite.js'));
    expect(args).toContain(`--extensionDevelopmentPath=${ROOT}`);
    expect(args[2]).toMatch(/Some Name.tarpit-suite-\w+.workspace$/);
  });
});
