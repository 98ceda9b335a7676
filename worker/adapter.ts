// The debug adapter in a worker.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { startDebugAdapter } from '../debug-adapter/main';
import { watchMemory } from './memory';
import { clock, noFiles, paths } from './platform';

export function serveAdapter(): void {
  self.addEventListener('error', ({ message }) => {
    self.postMessage({ how: `failed (${message})` });
  });

  startDebugAdapter({
    // As JSON, so that both sides see just what they would see of a process.
    transport: {
      listen(onRequest) {
        self.onmessage = ({ data }: MessageEvent<string>) => {
          onRequest(JSON.parse(data) as DebugProtocol.Request);
        };
      },
      send(message) {
        self.postMessage(JSON.stringify(message));
      },
      close() {
        clock.soon(() => {
          self.postMessage({ how: 'has ended' });
        });
      },
    },
    files: noFiles,
    paths: { ...paths, absolute: (path) => path },
    clock,
    memoryIsLow: watchMemory(),
  });
}
