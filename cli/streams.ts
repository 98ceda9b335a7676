import { fstatSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { decodeText } from '../languages/common/decode';
import { UserError } from '../languages/common/errors';
import { LIMIT_MESSAGES } from '../languages/common/limits';
import { visible } from '../languages/common/wording';
import { MAX_INPUT_BYTES } from '../languages/load';

/** Also the exit status for a file that cannot be read. */
export const WRONG_USAGE = 2;

export function complain(message: string): Promise<void> {
  return write(process.stderr, `tarpit: ${visible(message)}\n`);
}

/** Resolves once the text is written, so a slow reader slows the run instead of filling memory. */
export function write(stream: Writable, text: string): Promise<void> {
  return new Promise((resolve) => {
    stream.write(text, (error) => {
      // After an error, the listener of `exitWhenOutputCloses` ends the process.
      if (!error) resolve();
    });
  });
}

export function exitWhenOutputCloses(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      const readerLeft = ['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '');
      if (!readerLeft && stream === process.stdout)
        process.stderr.write(`tarpit: Cannot write the output: ${error.message}.\n`);
      process.exit(readerLeft ? 0 : 2);
    });
  }
}

/** Empty when standard input is a terminal or a device. */
export async function readPipedInput(): Promise<string> {
  if (fstatSync(0).isCharacterDevice()) return '';
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_INPUT_BYTES) throw new UserError(`The input is too long. ${LIMIT_MESSAGES.stackValues}`);
  }
  return decodeText(Buffer.concat(chunks));
}
