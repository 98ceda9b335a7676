import { startDebugAdapter } from '../../debug-adapter/main';
import { LiveRun } from '../../view/client/live-run';
import { rowsOf } from '../../view/client/rows';
import { memoryFiles } from '../support/files';

/** A live run with a real adapter in this process, and an editor of one or more texts in front of it. */
export class Typist {
  readonly run: LiveRun;
  readonly path: string;
  cursor: { path: string; offset: number };
  input;
  cases = [];
  breakpoints = {};
  status;
  /** Each state that the view was told, and each request that the adapter got. */
  told = [];
  requests: string[] = [];
  adapters = 0;
  private work = 0;

  constructor(
    language,
    readonly texts: Record<string, string>,
    readonly launch = {},
  ) {
    [this.path] = Object.keys(texts);
    this.cursor = { path: this.path, offset: 0 };
    this.run = new LiveRun('live', language, this, {
      read: async () => ({
        launch: { type: language, program: this.path, input: this.input, buffers: { ...texts }, ...launch },
        cursor: { path: this.cursor.path, ...positionAt(texts[this.cursor.path], this.cursor.offset) },
        cases: this.cases,
        breakpoints: this.breakpoints,
      }),
      moveCursor: (place) => {
        const path = place?.source.path ?? this.path;
        this.cursor = { path, offset: place ? offsetAt(texts[path], place.endLine, place.endColumn) : 0 };
      },
      setInput: (input) => (this.input = input),
      changed: (status) => {
        this.status = status;
        this.told.push(this.run.state);
      },
    });
    this.run.setAwake(true);
  }

  /** Replaces `removed` characters before the cursor. */
  type(text: string, removed = 0) {
    const { path, offset } = this.cursor;
    const start = Math.max(0, offset - removed);
    this.texts[path] = this.texts[path].slice(0, start) + text + this.texts[path].slice(offset);
    this.cursor = { path, offset: start + text.length };
    this.run.edited();
  }

  moveTo(offset: number, path = this.path) {
    this.cursor = { path, offset };
    this.run.cursorMoved();
  }

  /** Resolves when no message is on its way and the adapter has nothing left to do. */
  async settle() {
    do await new Promise(setImmediate);
    while (this.work > 0);
  }

  /** All that the view draws from. */
  async seen() {
    await this.settle();
    const picture = await this.run.ask('tarpit/picture', { start: 0, count: 1000 });
    const { known } = this.run.state;
    const { text } = await this.run.ask('tarpit/output', { start: 0, count: known.characters });
    const { visit, visits } = this.status.cursor;
    const rows = rowsOf(picture).rows.map((row) => row.text);
    return { step: picture.steps, rows, visit, visits, steps: known.steps, output: text };
  }

  startAdapter(listener) {
    let isStopped = false;
    let onRequest;
    const later = (act, schedule = setImmediate) => {
      this.work++;
      schedule(() => {
        if (!isStopped) act();
        setImmediate(() => this.work--);
      });
    };
    const copy = (message) => JSON.parse(JSON.stringify(message));
    this.adapters++;
    startDebugAdapter({
      transport: {
        listen: (given) => (onRequest = given),
        send: (message) => later(() => listener.onMessage(copy(message))),
        close: () => undefined,
      },
      files: memoryFiles({}),
      paths: { fromUri: (path) => path, toUri: (path) => path, absolute: (path) => path },
      clock: {
        now: () => performance.now(),
        soon: (callback) => later(callback),
        after: (milliseconds, callback) => later(callback, (act) => setTimeout(act, milliseconds)),
      },
      memoryIsLow: () => false,
    });
    return {
      send: (request) => {
        this.requests.push(request.command);
        later(() => onRequest(copy(request)));
      },
      stop: () => {
        isStopped = true;
        this.adapters--;
        listener.onExit('was ended');
      },
    };
  }
}

function positionAt(text: string, offset: number) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

function offsetAt(text: string, line: number, column: number) {
  return text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
}
