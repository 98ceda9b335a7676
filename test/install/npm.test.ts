import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { MANIFEST, npm, run } from '../../scripts/project.mjs';
import { folderWith, ROOT } from '../support/files';

const IGNORED = new Set(['.git', '.cache', '.vscode-test', 'node_modules', 'dist']);

function archive() {
  const folder = folderWith({})();
  npm(['pack', '--pack-destination', folder], { stdio: 'pipe' });
  return path.join(folder, readdirSync(folder)[0]);
}

/** A repository of the files as they are now, committed or not, with nothing built. */
function gitUrl() {
  const cwd = folderWith({})();
  cpSync(ROOT, cwd, { recursive: true, filter: (file) => !IGNORED.has(path.basename(file)) });
  const settings = ['user.name=Test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'Test']]) {
    run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd, stdio: 'pipe' });
  }
  return `git+${pathToFileURL(cwd).href}`;
}

describe.each([
  ["npm pack's archive", archive],
  ['a git URL', gitUrl],
])('installed from %s', (_name, source) => {
  const at = folderWith({ 'package.json': '{}', 'a program.ntfj': '~#~~#~~~@*' });
  const installed = at(path.join('node_modules', MANIFEST.name));

  beforeAll(() => {
    // A git install builds, with the packages that `npm ci` left in npm's cache.
    npm(['install', '--prefer-offline', '--no-audit', source()], { cwd: at(), stdio: 'pipe' });
  });

  /** Sends one message to `tarpit COMMAND`, and waits for a reply that holds `expected`. */
  async function expectReply(command: string, message: object, expected: string) {
    const child = spawn(process.execPath, [path.join(installed, MANIFEST.bin.tarpit), command], {
      cwd: at(),
    });
    const exited = once(child, 'exit');
    let received = '';
    child.stdout.on('data', (data) => (received += data));
    const body = JSON.stringify(message);
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    try {
      await expect.poll(() => received).toContain(expected);
    } finally {
      child.stdin.end();
    }
    await exited;
  }

  test('it brings no source and no other package', () => {
    expect(readdirSync(at('node_modules')).filter((name) => !name.startsWith('.'))).toEqual([MANIFEST.name]);
    expect(readdirSync(installed, { recursive: true }).filter((file) => /\.m?ts$/.test(`${file}`))).toEqual(
      [],
    );
  });

  test('tarpit run', () => {
    const args = ['exec', '--offline', '--no', '--', 'tarpit', 'run', 'a program.ntfj'];
    expect(npm(args, { cwd: at(), stdio: 'pipe' })).toBe('H');
  });

  test('tarpit dap', async () => {
    const request = { seq: 1, type: 'request', command: 'initialize', arguments: { adapterID: 'ntfj' } };
    await expectReply('dap', request, '"supportsStepBack":true');
  });

  test('tarpit lsp', async () => {
    const params = { processId: null, rootUri: null, capabilities: {} };
    await expectReply('lsp', { jsonrpc: '2.0', id: 1, method: 'initialize', params }, '"textDocumentSync"');
  });
});

test('a global install from a git URL gives a working command', () => {
  const at = folderWith({ 'a.ntfj': '~#~~#~~~@*' });
  const options = { cwd: at(), stdio: 'pipe' };
  npm(['install', '--global', '--prefix', at('global'), '--prefer-offline', '--no-audit', gitUrl()], options);
  const command = at(path.join('global', process.platform === 'win32' ? 'tarpit.cmd' : 'bin/tarpit'));
  expect(run(command, ['run', 'a.ntfj'], options)).toBe('H');
});
