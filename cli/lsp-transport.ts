// Carries the language server's messages on standard input and output, with backpressure.
import {
  AbstractMessageWriter,
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  type Message,
  type MessageWriter,
  type NotificationMessage,
  type ResponseMessage,
  StreamMessageReader,
} from 'vscode-languageserver/node';
import type { ServerTransport } from '../language-server/host';
import { visible } from '../languages/common/wording';

export function standardStreams(): ServerTransport {
  const [reader, writer] = [new Reader(process.stdin), new Writer()];
  reader.onError((error) => {
    // After a bad body the next message can still be found; after a bad header it cannot.
    if (error instanceof SyntaxError) void writer.write(NOT_JSON);
    else fail(`Cannot read the client's message: ${visible(error.message)}`);
  });
  process.stdout.on('error', () => process.exit(1));
  process.stdout.on('drain', () => process.stdin.resume());
  return {
    connect: (options) => createConnection(reader, writer, options),
    writer,
    clientIsBehind,
    whenClientCatchesUp: (listener) => process.stdout.on('drain', listener),
  };
}

const NOT_JSON: ResponseMessage = {
  jsonrpc: '2.0',
  id: null,
  error: { code: ErrorCodes.ParseError, message: 'The message is not valid JSON.' },
};

const MAX_UNREAD_BYTES = 32 * 2 ** 20;

/** While the client is this far behind, the server reads nothing. */
function clientIsBehind(): boolean {
  return process.stdout.writableLength > MAX_UNREAD_BYTES;
}

function fail(message: string): never {
  process.stderr.write(`tarpit: ${message}\n`);
  process.exit(1);
}

/** The end of the input counts as `exit`, after the messages that came before it. */
class Reader extends StreamMessageReader {
  private recentMessages = 0;

  override listen(callback: DataCallback): Disposable {
    const exit: NotificationMessage = { jsonrpc: '2.0', method: 'exit' };
    // The library decodes one message each turn of the event loop, so a quiet spell means that it has no more.
    const exitWhenQuiet = (): void => {
      if (this.recentMessages === 0) callback(exit);
      else setTimeout(exitWhenQuiet, 20);
      this.recentMessages = 0;
    };
    process.stdin
      .once('close', () => setTimeout(exitWhenQuiet, 20))
      .once('end', () => process.stdin.destroy());
    return super.listen((message) => {
      this.recentMessages++;
      callback(message);
    });
  }
}

/** Writes at once. The library's writer waits a turn, which would put diagnostics behind the next slow request. */
class Writer extends AbstractMessageWriter implements MessageWriter {
  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    process.stdout.write(Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`));
    if (clientIsBehind()) process.stdin.pause();
    return Promise.resolve();
  }

  end(): void {
    // Standard output closes with the process.
  }
}
