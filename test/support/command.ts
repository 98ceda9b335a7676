// Runs the built `tarpit` command.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { folderWith, TARPIT } from './files';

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

/** The result of a command that succeeds and prints nothing. */
export const quiet = { status: 0, stdout: '', stderr: '' };

/** A new folder with these files, and a way to run the command there. */
export function workIn(files: Record<string, string | Uint8Array>) {
  const at = folderWith(files);
  return {
    at,
    run: (...args: string[]) => tarpit(args, { cwd: at() }),
    text: (name: string) => readFileSync(at(name), 'utf8'),
  };
}

/** Starts the built command, with standard input open. `printed` grows as it runs. */
export function startTarpit(args: string[], cwd = '.') {
  const child = spawn(process.execPath, [TARPIT, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (printed[name] += data));
  return { child, printed, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}
