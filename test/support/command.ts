import { spawnSync } from 'node:child_process';
import { TARPIT } from './files';

/** Runs the built command to its end. */
export function tarpit(
  args: string[],
  { stdin = '' as string | Uint8Array, nodeFlags = [] as string[], cwd = '.' } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, TARPIT, ...args], {
    input: stdin,
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}
