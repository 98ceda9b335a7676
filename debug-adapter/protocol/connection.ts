import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';
import type { Transport } from './host';
import type { Events, Handlers, Requests } from './messages';
import { checkShape } from './shapes';

const ERROR_ID = 1;

/** Answers every request from one table of handlers, and keeps responses and events in order. */
export class Connection {
  private handlers: Handlers | undefined;
  /** Events raised by a handler, held until its response is out. */
  private held: DebugProtocol.Event[] | undefined;
  private nextSeq = 1;

  constructor(private readonly transport: Transport) {}

  serve(handlers: Handlers): void {
    this.handlers = handlers;
    this.transport.listen((request) => {
      this.dispatch(request);
    });
  }

  event<Name extends keyof Events>(name: Name, body: Events[Name]): void {
    const event = { seq: 0, type: 'event', event: name, body };
    if (this.held) this.held.push(event);
    else this.send(event);
  }

  private dispatch(request: DebugProtocol.Request): void {
    const { seq, command } = request;
    const response: DebugProtocol.Response = {
      seq: 0,
      type: 'response',
      request_seq: seq,
      command,
      success: true,
    };
    const held: DebugProtocol.Event[] = (this.held = []);
    try {
      response.body = this.answer(request);
    } catch (error) {
      refuse(response, error, command);
    }
    this.held = undefined;
    // A client may stop listening after a refusal, so the events that explain it go first.
    for (const message of response.success ? [response, ...held] : [...held, response]) this.send(message);
  }

  private send(message: DebugProtocol.Response | DebugProtocol.Event): void {
    this.transport.send({ ...message, seq: this.nextSeq++ });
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
