// Reads standard input, pipes and devices, which unlike files can keep a command waiting.
import { createReadStream, fstatSync, type Stats, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { FileError } from '../languages/common/files';
import { reasonFor } from './disk';
import { complain } from './streams';

/** Stands for standard input wherever a file can be named. */
export const STANDARD_INPUT = '-';

const SILENCE_TIMEOUT_MS = 1000;

export interface ReadOptions {
  readonly maxBytes: number;
  /** What the bytes are for, and any advice. It completes "Waiting for the end of FILE, which is …". */
  readonly role: string;
}

/** Reads a file, pipe or device to its end. When nothing comes for a moment, it says once what it waits for. */
export async function readToEnd(path: string, { maxBytes, role }: ReadOptions): Promise<Buffer> {
  const name = path === STANDARD_INPUT ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let bytes = 0;
  const silence = watchForSilence(`Waiting for the end of ${name}, which is ${role}`);
  try {
    const stream: Readable = isStandardInput(path) ? process.stdin : createReadStream(path);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      silence.restart();
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > maxBytes)
        throw new FileError(name, `it is over the limit of ${maxBytes / 2 ** 20} MiB`, true);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(name, reasonFor(error));
  } finally {
    silence.stop();
  }
}

/** Whether a path names standard input: `-`, or a name such as /dev/stdin, which cannot be opened when the parent process passed a socket. */
export function isStandardInput(path: string): boolean {
  if (path === STANDARD_INPUT) return true;
  const [named, standard] = [statsOf(path), statsOf(0)];
  return !!named?.ino && !named.isFile() && named.ino === standard?.ino && named.dev === standard.dev;
}

export function isPlainFile(path: string): boolean {
  return path !== STANDARD_INPUT && (statsOf(path)?.isFile() ?? false);
}

/** False for a terminal or a device. */
export function inputIsPiped(): boolean {
  return statsOf(0)?.isCharacterDevice() === false;
}

function watchForSilence(message: string): { restart(): void; stop(): void } {
  let timer: NodeJS.Timeout | undefined;
  let check: NodeJS.Immediate | undefined;
  let said = false;
  const stop = (): void => {
    clearTimeout(timer);
    clearImmediate(check);
  };
  const say = (): void => {
    said = true;
    void complain(message);
  };
  const restart = (): void => {
    stop();
    // On a busy machine the timer can be due before the first read, which an immediate lets go ahead.
    if (!said) timer = setTimeout(() => (check = setImmediate(say)), SILENCE_TIMEOUT_MS);
  };
  restart();
  return { restart, stop };
}

function statsOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}
