import type { Writable } from 'node:stream';
import { visible } from '../languages/common/wording';

/** Also the exit status for a file that cannot be read. */
export const WRONG_USAGE = 2;
export const INTERRUPTED = 130;

export function complain(message: string): Promise<void> {
  return write(process.stderr, `tarpit: ${visible(message)}\n`);
}

/** Resolves once the text is written, so a slow reader slows the run instead of filling memory. */
export function write(stream: Writable, text: string, encoding: BufferEncoding = 'utf8'): Promise<void> {
  return new Promise((resolve) => {
    stream.write(text, encoding, (error) => {
      // After an error, the listener of `exitWhenOutputCloses` ends the process.
      if (!error) resolve();
    });
  });
}

export function exitWhenOutputCloses(statusIfReaderLeft = 0): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      const readerLeft = ['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '');
      if (!readerLeft && stream === process.stdout)
        process.stderr.write(`tarpit: Cannot write the output: ${error.message}.\n`);
      process.exit(readerLeft ? statusIfReaderLeft : WRONG_USAGE);
    });
  }
}
