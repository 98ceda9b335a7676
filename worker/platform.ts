// What a worker has of a host. It has no files: they come from the editor, by URI.
import { URI } from 'vscode-uri';
import { type FileAccess, FileError, isAbsolute, REASONS } from '../languages/common/files';
import type { Clock, Paths } from '../languages/common/host';

const waiting: (() => void)[] = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => waiting.shift()?.();

export const clock: Clock = {
  now: () => performance.now(),
  // A browser delays a chain of timers by 4 ms each, and far more in a hidden tab. It does not delay a message.
  soon(callback) {
    waiting.push(callback);
    channel.port2.postMessage(undefined);
  },
  after: (milliseconds, callback) => setTimeout(callback, milliseconds),
};

/** A folder that the user opens from the browser has the scheme `file`, and VS Code names its files by their paths. */
export const paths: Paths = {
  fromUri: (path) => (isAbsolute(path) ? URI.file(path).toString() : path),
  toUri: (path) => path,
};

export const noFiles = {
  read(path: string): never {
    throw new FileError(path, REASONS.missing);
  },
  resolve: (_from, written) => written,
  identify: (path) => path,
} satisfies FileAccess;
