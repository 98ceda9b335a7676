import type { Readable, Writable } from 'node:stream';
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../languages/common/errors';
import { quoted, visible } from '../../languages/common/wording';
import type { Events, Handlers, Requests } from './messages';
import { checkShape } from './shapes';

/** With more than this unread by the client, a run waits. */
const MAX_UNSENT_BYTES = 2 ** 20;
/** How long to let a client read its last messages. */
const LINGER_MS = 1000;
const ERROR_ID = 1;

/** The wire. It uses the library for framing only, and answers every request from one table. */
export class Connection extends DebugSession {
  private handlers: Handlers | undefined;
  /** Events raised by a handler, held until its response is out. */
  private held: DebugProtocol.Event[] | undefined;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
  ) {
    super();
  }

  serve(handlers: Handlers): void {
    this.handlers = handlers;
    this.removeAllListeners('error');
    this.on('error', ({ body }: DebugProtocol.Event) => {
      const fault = /^Error handling data: (.*)/s.exec(String(body))?.[1];
      if (fault !== undefined)
        process.stderr.write(`tarpit dap: A message is not valid JSON or no object: ${visible(fault)}\n`);
      this.close(fault === undefined ? 0 : 1);
    });
    this.input.on('end', () => {
      this.close(0);
    });
    this.start(this.input, this.output);
  }

  event<Name extends keyof Events>(name: Name, body: Events[Name]): void {
    const event = new Event(name, body);
    if (this.held) this.held.push(event);
    else this.sendEvent(event);
  }

  /** Calls back once waiting requests are answered, and the client has read most of what it was sent. */
  whenReady(callback: () => void): void {
    if (this.output.writableLength > MAX_UNSENT_BYTES) this.output.once('drain', callback);
    else setImmediate(callback);
  }

  /** Ends the process once the answer to the present request is out. */
  close(status: number): void {
    process.exitCode ??= status;
    setImmediate(() => this.output.write('', () => process.exit()));
    setTimeout(() => process.exit(), LINGER_MS);
  }

  override shutdown(): void {
    this.close(0);
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    const held: DebugProtocol.Event[] = (this.held = []);
    try {
      response.body = this.answer(request);
    } catch (error) {
      refuse(response, error, request.command);
    }
    this.held = undefined;
    // A client may stop listening after a refusal, so the events that explain it go first.
    if (response.success) this.sendResponse(response);
    for (const event of held) this.sendEvent(event);
    if (!response.success) this.sendResponse(response);
  }

  private answer(request: DebugProtocol.Request): unknown {
    const command = request.command as keyof Requests;
    if (!this.handlers || !Object.hasOwn(this.handlers, command)) {
      throw new UserError(`Tarpit does not support the request ${quoted([command].join())}.`);
    }
    const args = Object(request.arguments) as object;
    checkShape(command, args);
    return (this.handlers[command] as (args: object) => unknown)(args);
  }
}

function refuse(
  response: DebugProtocol.ErrorResponse | DebugProtocol.Response,
  error: unknown,
  command: string,
): void {
  const message = error instanceof UserError ? error.message : `Internal error: ${messageOf(error)}`;
  response.success = false;
  response.message = message;
  // Clients read `{name}` in the format as a placeholder, so text with braces goes in as a variable.
  const text = message.includes('{')
    ? { format: '{text}', variables: { text: message } }
    : { format: message };
  response.body = { error: { id: ERROR_ID, ...text, showUser: SHOWN_TO_USER.includes(command) } };
}

/** Clients show the failure of other requests in place, or not at all. */
const SHOWN_TO_USER = ['launch', 'restart', 'goto'];
