// The sessions of debugger.ts, with the adapter in the test's own process. Starting Node takes longer than most tests of
// what the adapter answers. The disk and the clock are the real ones, and the messages go through streams as ever.
import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { adapterPaths } from '../../cli/dap';
import { disk } from '../../cli/disk';
import { nodeClock } from '../../cli/host';
import { memoryIsLow } from '../../cli/memory';
import { startDebugAdapter } from '../../debug-adapter/main';
import { frame, unframer } from '../../extension/node/framing';
import { spawnAdapter } from './dap-process.mjs';
import { Debugger, sessionsOn } from './debugger';

/** As much of a child process as a `Debugger` uses. */
function startAdapter() {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  let isAlive = true;
  const kill = () => void (isAlive = false);
  const whileAlive = (callback: () => void) => () => isAlive && callback();
  const unframe = unframer();
  startDebugAdapter({
    transport: {
      listen: (onRequest) => stdin.on('data', (chunk) => [...unframe(chunk)].forEach(onRequest)),
      send: (message) => stdout.write(frame(message)),
      close: kill,
    },
    files: disk,
    paths: adapterPaths,
    clock: {
      now: nodeClock.now,
      soon: (callback) => nodeClock.soon(whileAlive(callback)),
      after: (milliseconds, callback) => nodeClock.after(milliseconds, whileAlive(callback)),
    },
    memoryIsLow,
  });
  return Object.assign(new EventEmitter(), { stdin, stdout, stderr, kill });
}

export const newDebugger = () => new Debugger(startAdapter());
/** A session that needs flags of Node still gets a process. */
export const { ntfj, tntnt, running } = sessionsOn(({ nodeFlags }) =>
  nodeFlags ? new Debugger(spawnAdapter(nodeFlags)) : newDebugger(),
);
