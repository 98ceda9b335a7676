import { Breakpoints } from '../../debugger/breakpoints/registry';
import { CommandLine } from '../../debugger/console/commands';
import { Execution } from '../../debugger/run/execution';
import { ALL_FILTERS, debuggeeOf } from '../../debugger/run/languages';
import { finish } from '../../debugger/time/task';

export const TINY_HISTORY = { count: 6, bytes: 160_000 };

/**
 * The debugger with no protocol, paused on entry. Its clock jumps, so that checkpoints, time slices and the replayer's
 * turns end all the time, and its limits thin the checkpoints out at once.
 */
export function inProcess(run, maxSteps: number, memoryIsLow = () => false) {
  let [time, reads] = [0, 0];
  const waiting: (() => void)[] = [];
  const clock = {
    now: () => (time += ++reads % 5 === 0 ? 4 : 0),
    soon: (callback) => waiting.push(callback),
    after: (_, callback) => waiting.push(callback),
  };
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

/** Runs the tasks a slice at a time in turn, as the adapter does with requests that wait together. */
export function together(tasks) {
  const results = tasks.map(() => undefined);
  while (results.some((result) => !result?.done)) {
    for (const [index, task] of tasks.entries()) if (!results[index]?.done) results[index] = task.next();
  }
  return results.map(({ value }) => value);
}
