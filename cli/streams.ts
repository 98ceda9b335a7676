// Exit statuses, and writing to standard output and error, whose reader may be slow or gone.
import type { Writable } from 'node:stream';
import { visible } from '../languages/common/wording';

/** The exit status for errors in a program, a failed case, a refused rewrite and a file that `--check` would change. */
export const FAILED = 1;
/** Also the exit status for a file that cannot be read. */
export const WRONG_USAGE = 2;
export const INTERRUPTED = 130;

export function complain(message: string): Promise<void> {
  return write(process.stderr, `tarpit: ${visible(message)}\n`);
}

/** Resolves once the text is written, so a slow reader slows the run instead of filling memory. */
export function write(
  stream: Writable,
  data: string | Uint8Array,
  encoding: BufferEncoding = 'utf8',
): Promise<void> {
  return new Promise((resolve) => {
    if (data.length === 0 || failedStreams.has(stream)) {
      resolve();
      return;
    }
    if (!watchedStreams.has(stream)) watch(stream);
    // A failure is reported by the stream's `error` event, which comes after this callback.
    stream.write(data, encoding, (error) => {
      if (error) setImmediate(resolve);
      else resolve();
    });
  });
}

/** For what is printed outside `runCommand`, just before the process ends: the help, and wrong usage. */
export function writeParting(stream: Writable, text: string): void {
  stream.once('error', () => process.exit(WRONG_USAGE)).write(text);
}

const watchedStreams = new Set<Writable>();
const failedStreams = new Set<Writable>();
let whenReaderLeaves: WhenReaderLeaves = 'fail';

/** What a command does when the reader of its output leaves, as `head` does. */
export type WhenReaderLeaves =
  /** End at once, with the status so far. */
  | 'succeed'
  /** End at once, with status 2. */
  | 'fail'
  /** Do the rest of the work in silence. A status of 0 becomes 2. */
  | 'finish';

/** Does a command's `work`, and makes its result the exit status. Any other failure to write ends it with status 2. */
export async function runCommand(policy: WhenReaderLeaves, work: () => Promise<number>): Promise<void> {
  whenReaderLeaves = policy;
  const status = await work();
  process.exitCode = status === 0 && failedStreams.size > 0 ? WRONG_USAGE : status;
}

/** Done at a stream's first use, because opening one that stays unused, as standard error mostly does, slows the start. */
function watch(stream: Writable): void {
  watchedStreams.add(stream);
  stream.on('error', (error: NodeJS.ErrnoException) => {
    const readerLeft = ['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '');
    if (!readerLeft && stream === process.stdout) void complain(`Cannot write the output: ${error.message}.`);
    if (!readerLeft || whenReaderLeaves === 'fail') process.exit(WRONG_USAGE);
    if (whenReaderLeaves === 'succeed') process.exit();
    failedStreams.add(stream);
  });
}
