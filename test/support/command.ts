import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { TARPIT } from './files';

/** Runs the built command to its end. */
export function tarpit(
  args: string[],
  {
    stdin = '' as string | Uint8Array,
    nodeFlags = [] as string[],
    cwd = '.',
    env = {},
    encoding = 'utf8' as BufferEncoding,
  } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, TARPIT, ...args], {
    input: stdin,
    cwd,
    env: { ...process.env, ...env },
    encoding,
    maxBuffer: 2 ** 28,
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}

/** Starts the built command, with standard input open. `printed` grows as it runs. */
export function startTarpit(args: string[], cwd = '.') {
  const child = spawn(process.execPath, [TARPIT, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (printed[name] += data));
  return { child, printed, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}
