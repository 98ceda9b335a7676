import { startDebugAdapter } from '../../debug-adapter/main';
import { Breakpoints } from '../../debugger/breakpoints/registry';
import { CommandLine } from '../../debugger/console/commands';
import { Execution } from '../../debugger/run/execution';
import { ALL_FILTERS, debuggeeOf } from '../../debugger/run/languages';
import { finish } from '../../debugger/time/task';
import { memoryFiles } from './files';

export const TINY_HISTORY = { count: 6, bytes: 160_000 };

/** Time passes only as it is read, and callbacks wait until the test calls them. */
function jumpingClock(tickMs = 4) {
  let [time, reads] = [0, 0];
  const waiting: (() => void)[] = [];
  const clock = {
    now: () => (time += ++reads % 5 === 0 ? tickMs : 0),
    soon: (callback) => waiting.push(callback),
    after: (_, callback) => waiting.push(callback),
  };
  return { clock, waiting };
}

/**
 * The debugger with no protocol, paused on entry. Its clock jumps, so that checkpoints, time slices and the replayer's
 * turns end all the time, and its limits thin the checkpoints out at once.
 */
export function inProcess(run, maxSteps: number, memoryIsLow = () => false) {
  const { clock, waiting } = jumpingClock();
  const { machine } = run;
  const heard = { printed: '', logged: [] as [number, string][], frames: [] as number[] };
  const ignore = () => undefined;
  const listener = {
    ...{
      say: ignore,
      progressed: ignore,
      resumed: ignore,
      stopped: ignore,
      edited: ignore,
      lookedAhead: ignore,
    },
    print: (text) => (heard.printed += text),
    log: (_, message, capture) => capture || heard.logged.push([machine.steps, message()]),
    played: (step) => heard.frames.push(step),
    complain(text) {
      throw new Error(text);
    },
    exited() {
      throw new Error('The run has exited.');
    },
  };
  const breakpoints = new Breakpoints(ALL_FILTERS);
  const execution = new Execution(
    {
      debuggee: debuggeeOf(run),
      noDebug: false,
      stopOnEntry: true,
      stopAtEnd: true,
      expectedOutput: undefined,
      maxSteps,
    },
    { clock, breakpoints, listener, memoryIsLow, limits: TINY_HISTORY, aheadMs: Infinity },
  );
  const commandLine = new CommandLine(execution);

  /** Does `act`, and then all the work that it leads to. */
  function settled<Result>(act: () => Result) {
    const result = act();
    while (waiting.length > 0) waiting.shift()();
    return result;
  }
  settled(() => execution.start());
  return {
    machine,
    execution,
    breakpoints,
    heard,
    settled,
    move: (move) => settled(() => execution.move(move)),
    goTo: (step: number) => settled(() => execution.goToStep(step)),
    type: (line: string) => settled(() => finish(commandLine.perform(line))),
  };
}

/**
 * The whole adapter on files in memory, launched with `launch`. The test decides when its slices run, so it can send a
 * request in the middle of another's work, and can see that no work is left.
 */
export function adapterInProcess(
  files: Record<string, string>,
  launch,
  { initialize = {}, tickMs = 4 } = {},
) {
  const { clock, waiting } = jumpingClock(tickMs);
  const messages = [];
  let [deliver, seq] = [undefined, 0];
  const same = (path: string) => path;
  startDebugAdapter({
    transport: {
      listen: (onRequest) => (deliver = onRequest),
      send: (message) => messages.push(JSON.parse(JSON.stringify(message))),
      close: () => undefined,
    },
    files: memoryFiles(files),
    paths: { fromUri: same, toUri: same, absolute: same },
    clock,
    memoryIsLow: () => false,
  });
  const adapter = {
    messages,
    /** Runs slices until `isEnough`, or until there are none. Returns how many. */
    work(isEnough: (slices: number) => unknown = () => false) {
      let slices = 0;
      for (; waiting.length > 0 && !isEnough(slices); slices++) waiting.shift()();
      return slices;
    },
    /** Sends a request and runs nothing more. The result gives its response, once there is one. */
    send(command: string, args = {}) {
      const [request, from] = [{ seq: ++seq, type: 'request', command, arguments: args }, messages.length];
      deliver(request);
      return () => messages.slice(from).find(({ request_seq }) => request_seq === request.seq);
    },
    /** The body of the response, after no more work than that takes. A refusal throws. */
    ask(command: string, args = {}) {
      const response = adapter.send(command, args);
      adapter.work(response);
      if (!response().success) throw new Error(response().message);
      return response().body;
    },
    /** The same, and then all the work that it leads to. */
    request(command: string, args = {}) {
      const body = adapter.ask(command, args);
      adapter.work();
      return body;
    },
    type: (expression: string, args = {}) =>
      adapter.request('evaluate', { expression, context: 'repl', ...args }).result,
    watch: (expression: string) => adapter.ask('evaluate', { expression, context: 'watch' }).result,
    steps: () => Number(adapter.watch('steps')),
    /** "2:5", with the file's name if it is not the program. */
    frame() {
      const { source, line, column } = adapter.ask('stackTrace').stackFrames[0];
      return `${source.path === launch.program ? '' : `${source.name}:`}${line}:${column}`;
    },
    events: (name: string) => messages.filter(({ event }) => event === name).map(({ body }) => body),
    /** The names of the events and responses that `act` and all its work lead to. */
    transcript(act: () => unknown) {
      const from = messages.length;
      act();
      adapter.work();
      return messages.slice(from).map(({ event, command }) => event ?? `${command} response`);
    },
  };
  adapter.request('initialize', { adapterID: 'tarpit', ...initialize });
  adapter.send('launch', launch);
  if (!launch.live) adapter.send('configurationDone');
  adapter.work();
  return adapter;
}

/** Runs the tasks a slice at a time in turn, as the adapter does with requests that wait together. */
export function together(tasks) {
  const results = tasks.map(() => undefined);
  while (results.some((result) => !result?.done)) {
    for (const [index, task] of tasks.entries()) if (!results[index]?.done) results[index] = task.next();
  }
  return results.map(({ value }) => value);
}
