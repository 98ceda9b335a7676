import {
  AbstractMessageWriter,
  type Connection,
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  LSPErrorCodes,
  Message,
  type MessageWriter,
  type NotificationMessage,
  type ResponseMessage,
  StreamMessageReader,
} from 'vscode-languageserver/node';
import { visible } from '../../languages/common/wording';

/** The connection on standard input and output, with the rules of the protocol that the library leaves to us. */
export function connect(): Connection {
  const [reader, writer] = [new Reader(process.stdin), new Writer()];
  const refuse = (id: ResponseMessage['id'], code: number, message: string): void => {
    const response: ResponseMessage = { jsonrpc: '2.0', id, error: { code, message } };
    void writer.write(response);
  };
  reader.onError((error) => {
    // After a bad body the next message can still be found; after a bad header it cannot.
    if (error instanceof SyntaxError) refuse(null, ErrorCodes.ParseError, 'The message is not valid JSON.');
    else fail(`Cannot read the client's message: ${visible(error.message)}`);
  });
  process.stdout.on('error', () => process.exit(1));
  process.stdout.on('drain', () => process.stdin.resume());

  let phase: Phase = 'new';
  const handleMessage = (
    message: Message,
    next: (message: Message) => void | Promise<void>,
  ): void | Promise<void> => {
    if (Message.isRequest(message)) {
      const objection = objectionTo(message.method, phase);
      if (objection) {
        refuse(message.id, ...objection);
        return;
      }
      if (message.method === 'initialize') phase = 'serving';
      if (message.method === 'shutdown') phase = 'shut down';
    } else if (Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return;
    return next(message);
  };
  return createConnection(reader, writer, { messageStrategy: { handleMessage } });
}

/** While the client is this far behind, the server reads nothing and sends nothing large. */
export function clientIsBehind(): boolean {
  return process.stdout.writableLength > MAX_UNREAD_BYTES;
}

export function whenClientCatchesUp(listener: () => void): void {
  process.stdout.on('drain', listener);
}

const MAX_UNREAD_BYTES = 32 * 2 ** 20;

type Phase = 'new' | 'serving' | 'shut down';

function objectionTo(method: string, phase: Phase): [code: number, message: string] | undefined {
  if (phase === 'shut down') return [ErrorCodes.InvalidRequest, 'The server has been shut down.'];
  if (method === 'initialize')
    return phase === 'new' ? undefined : [ErrorCodes.InvalidRequest, 'The server is already initialized.'];
  if (phase === 'new') return [ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.'];
  if (method === 'shutdown' || !clientIsBehind()) return undefined;
  return [LSPErrorCodes.RequestFailed, 'The client has not read the earlier answers.'];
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
