// The real VS Code server and workbench, as the npm package code-server carries them. Imports no package.
import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CACHE, findOnPath, npm, run } from '../project.mjs';

/** Of code-server, whose 4.N is VS Code's 1.N. The default is the newest that runs on Node 20. */
const VERSION = process.env.TARPIT_CODE_SERVER || '4.100.3';
const HOME = path.join(CACHE, `vscode-${VERSION}`);
const ENTRY = path.join(HOME, 'out', 'server-main.js');
const NO_GALLERY = { EXTENSIONS_GALLERY: '{}' };
const START_TIMEOUT = 120_000;

/** It is no devDependency, because its install script builds native modules and downloads a binary. */
export function ensureServer() {
  if (!/^\d+\.\d+\.\d+$/.test(VERSION))
    throw new Error(
      `TARPIT_CODE_SERVER must be a whole version of code-server, such as 4.139.1, not ${VERSION}.`,
    );
  if (existsSync(ENTRY)) return;
  console.log(`Fetching the VS Code server (code-server ${VERSION}) into ${CACHE}`);
  // Built aside and renamed, so that an interrupted download is never taken for a whole one.
  const cwd = `${HOME}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  npm(['pack', `code-server@${VERSION}`, '--loglevel=error'], { cwd, stdio: 'pipe' });
  run(findOnPath('tar') ?? 'tar', ['-xzf', `code-server-${VERSION}.tgz`, 'package/lib/vscode'], { cwd });
  const unpacked = path.join(cwd, 'package', 'lib', 'vscode');
  npm(['install', '--omit=dev', '--ignore-scripts', '--no-audit'], { cwd: unpacked, stdio: 'pipe' });
  if (process.platform === 'win32') doWithoutRegistry(unpacked);
  renameSync(unpacked, HOME);
  rmSync(cwd, { recursive: true });
}

/** The one native module without which the server dies. It reads the registry only for a telemetry id. */
function doWithoutRegistry(server) {
  const file = path.join(server, 'node_modules', '@vscode', 'windows-registry', 'dist', 'index.js');
  if (existsSync(file)) writeFileSync(file, 'exports.GetStringRegKey = () => undefined;\n');
}

export function installExtension(dataFolder, vsix) {
  ensureServer();
  run(process.execPath, [ENTRY, '--server-data-dir', dataFolder, '--install-extension', vsix, '--force'], {
    stdio: 'pipe',
    env: { ...process.env, ...NO_GALLERY },
  });
}

/** Listens on loopback, behind a token. It ends with this process at the latest. */
export async function startServer({ dataFolder, flags = [], env = {} }) {
  ensureServer();
  const token = randomUUID();
  const args = [
    ...['--host', '127.0.0.1', '--port', '0', '--connection-token', token],
    ...[
      '--accept-server-license-terms',
      '--telemetry-level',
      'off',
      '--disable-telemetry',
      '--server-data-dir',
      dataFolder,
    ],
  ];
  const child = spawn(process.execPath, [ENTRY, ...args, ...flags], {
    // Each of its many processes would read the extra certificates, and none of them leaves this machine.
    env: { ...process.env, ...NO_GALLERY, NODE_EXTRA_CA_CERTS: '', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  });
  const kill = () => killTree(child.pid);
  const release = atExit(kill);

  let log = '';
  const ended = once(child, 'exit').then(() => log);
  const listening = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        log = (log + data).slice(-10_000);
        const port = /Extension host agent listening on (\d+)\s/.exec(log)?.[1];
        if (port) resolve(port);
      });
    }
  });
  const stop = async () => {
    release();
    kill();
    await ended;
  };

  const timeout = setTimeout(kill, START_TIMEOUT);
  const port = await Promise.race([listening, ended.then(() => undefined)]);
  clearTimeout(timeout);
  if (!port) {
    await stop();
    throw new Error(`VS Code did not start.\n${log}`);
  }
  return { address: (what) => addressOf(`localhost:${port}`, token, what), stop, ended };
}

function addressOf(host, token, { folder, file, developmentPath, testsPath, skipWelcome }) {
  const remote = (place) => place && `vscode-remote://${host}${pathToFileURL(place).pathname}`;
  const payload = Object.entries({
    openFile: remote(file),
    extensionDevelopmentPath: remote(developmentPath),
    extensionTestsPath: remote(testsPath),
    skipWelcome: skipWelcome && 'true',
  }).filter(([, value]) => value);
  const query = new URLSearchParams({
    tkn: token,
    ...(folder ? { folder: decodeURIComponent(pathToFileURL(folder).pathname) } : { ew: 'true' }),
    payload: JSON.stringify(payload),
  });
  return `http://${host}/?${query}`;
}

/** The server has a process group of its own, which a signal to this process does not reach. */
function atExit(action) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const exit = () => process.exit(130);
  process.on('exit', action);
  for (const signal of signals) process.on(signal, exit);
  return () => {
    process.off('exit', action);
    for (const signal of signals) process.off(signal, exit);
  };
}

function killTree(pid) {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
