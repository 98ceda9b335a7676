import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient.js';

const TARPIT = fileURLToPath(new URL('../../dist/tarpit.js', import.meta.url));

export const spawnAdapter = (nodeFlags = []) => spawn(process.execPath, [...nodeFlags, TARPIT, 'dap']);

/** A client of `tarpit dap`, with every message that it sent. The benchmark uses it too. */
export class DapProcess extends ProtocolClient {
  /** Responses and events, in order. */
  messages = [];
  stderr = '';
  #waiting = [];
  #eventsSeen = 0;
  #chunks = [];

  constructor(child = spawnAdapter()) {
    super();
    this.process = child;
    this.exit = once(this.process, 'exit').then(([status]) => status);
    this.process.stderr.on('data', (data) => (this.stderr += data));
    this.process.stdin.on('error', () => undefined);
    this.connect(this.process.stdout, this.process.stdin);
  }

  /** The library copies all that it has at each chunk, so a long message is held back until it is whole. */
  handleData(chunk) {
    this.#chunks.push(chunk);
    const length = this.#chunks.reduce((sum, each) => sum + each.length, this.rawData.length);
    if (length >= this.contentLength) super.handleData(Buffer.concat(this.#chunks.splice(0)));
  }

  dispatch(text) {
    this.messages.push(JSON.parse(text));
    super.dispatch(text);
    for (const wake of this.#waiting.splice(0)) wake();
  }

  /** The body of the response. A refusal rejects with its message. */
  async request(command, args = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  /** The next event of one of these names that no earlier call has returned or passed. */
  async nextEvent(...names) {
    for (;;) {
      while (this.#eventsSeen < this.messages.length) {
        const message = this.messages[this.#eventsSeen++];
        if (names.includes(message.event)) return message;
      }
      await new Promise((resolve) => this.#waiting.push(resolve));
    }
  }

  events(name) {
    return this.messages.filter(({ event }) => event === name).map(({ body }) => body);
  }

  output(category = 'stdout') {
    const events = this.events('output').filter((body) => body.category === category);
    return events.map(({ output }) => output).join('');
  }

  async watch(expression, extra = {}) {
    return (await this.request('evaluate', { expression, context: 'watch', ...extra })).result;
  }
}
