// Answers every request from one table of handlers, and keeps responses and events in order.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { runWhile, isTask, type Task } from '../../debugger/time/task';
import { messageOf, UserError } from '../../languages/common/errors';
import type { Clock } from '../../languages/common/host';
import { quoted } from '../../languages/common/wording';
import type { Transport } from './host';
import type { Events, Handlers, Requests } from './messages';
import { checkShape } from './shapes';

const ERROR_ID = 1;

export class Connection {
  private handlers: Handlers | undefined;
  /** Events raised by a handler, held until its response is out. */
  private held: DebugProtocol.Event[] | undefined;
  private nextSeq = 1;
  /** The requests whose tasks are under way, by their number. */
  private readonly pending = new Set<number>();

  constructor(
    private readonly transport: Transport,
    private readonly clock: Clock,
  ) {}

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

  /** The request is refused, unless it has been answered. */
  cancel(seq: number): void {
    this.pending.delete(seq);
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
    const task = this.perform(request);
    // Most requests are answered by the first slice, and so in the order in which they came.
    const runSlice = (): void => {
      const held: DebugProtocol.Event[] = (this.held = []);
      let isDone = true;
      try {
        const slice = task.next();
        isDone = slice.done === true;
        if (isDone) response.body = slice.value;
      } catch (error) {
        refuse(response, error, command);
      }
      this.held = undefined;
      // A client may stop listening after a refusal, so the events that explain it go first.
      const messages = !isDone ? held : response.success ? [response, ...held] : [...held, response];
      for (const message of messages) this.send(message);
      if (!isDone) this.clock.soon(runSlice);
    };
    runSlice();
  }

  private *perform(request: DebugProtocol.Request): Task<unknown> {
    const answer = this.answer(request);
    if (!isTask(answer)) return answer;
    this.pending.add(request.seq);
    try {
      const body = yield* runWhile(() => this.pending.has(request.seq), answer);
      if (!this.pending.has(request.seq)) throw new UserError('cancelled');
      return body;
    } finally {
      this.pending.delete(request.seq);
    }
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
    return (this.handlers[command] as (args: object, seq: number) => unknown)(args, request.seq);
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
