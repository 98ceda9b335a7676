// `tarpit dap`: hosts the debug adapter on standard input and output.
import { isAbsolute, join, resolve } from 'node:path';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { startDebugAdapter } from '../debug-adapter/main';
import type { AdapterPaths, Transport } from '../debug-adapter/protocol/host';
import type { Clock } from '../languages/common/host';
import { visible } from '../languages/common/wording';
import { disk } from './disk';
import { nodeClock, diskPaths } from './host';
import { memoryIsLow } from './memory';

/** Serves on standard input and output until the client leaves. */
export function serveDebugAdapter(): void {
  startDebugAdapter({
    transport: new StandardStreams(),
    files: disk,
    paths: adapterPaths,
    clock: clockWithBackpressure,
    memoryIsLow,
  });
}

export const adapterPaths: AdapterPaths = {
  ...diskPaths,
  absolute: (path, folder = '.') =>
    isAbsolute(path) || /^[a-z]:[\\/]/i.test(path) ? path : join(resolve(folder), path),
};

/** With more than this unread by the client, a run waits. */
const MAX_UNSENT_BYTES = 2 ** 20;
/** How long to let a client read its last messages. */
const LINGER_MS = 1000;

const clockWithBackpressure: Clock = {
  ...nodeClock,
  soon(callback) {
    if (process.stdout.writableLength > MAX_UNSENT_BYTES) process.stdout.once('drain', callback);
    else nodeClock.soon(callback);
  },
};

/** `ProtocolServer` is used only to split the streams into messages. */
class StandardStreams extends ProtocolServer implements Transport {
  private onRequest: ((request: DebugProtocol.Request) => void) | undefined;

  listen(onRequest: (request: DebugProtocol.Request) => void): void {
    this.onRequest = onRequest;
    this.on('error', ({ body }: DebugProtocol.Event) => {
      const fault = /^Error handling data: (.*)/s.exec(String(body))?.[1];
      if (fault !== undefined)
        process.stderr.write(`tarpit dap: A message is not valid JSON or no object: ${visible(fault)}\n`);
      this.close(fault === undefined ? 0 : 1);
    });
    for (const event of ['end', 'close']) {
      process.stdin.on(event, () => {
        this.close();
      });
    }
    this.start(process.stdin, process.stdout);
  }

  send(message: DebugProtocol.Response | DebugProtocol.Event): void {
    // The library numbers what it sends, and takes a response with a number for one that was sent before.
    if ('event' in message) this.sendEvent(message);
    else this.sendResponse({ ...message, seq: 0 });
  }

  close(status = 0): void {
    process.exitCode ??= status;
    setImmediate(() => process.stdout.write('', () => process.exit()));
    setTimeout(() => process.exit(), LINGER_MS);
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    this.onRequest?.(request);
  }
}
