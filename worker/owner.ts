// The side that starts a worker: it gives the worker its role, and talks to an adapter in it.
import type { AdapterLink, AdapterListener, AdapterMessage } from '../view/client/adapter-link';

export type WorkerRole = 'adapter' | 'server';

/** `worker` is a new one that runs main.ts. */
export function startAs(role: WorkerRole, worker: Worker): Worker {
  worker.postMessage(role);
  return worker;
}

/** VS Code stands between a worker and its owner, and may pass on no error. So the adapter says how it has ended. */
export function linkToAdapter(worker: Worker, listener: AdapterListener): AdapterLink {
  startAs('adapter', worker);
  let hasEnded = false;
  const end = (how: string): void => {
    if (hasEnded) return;
    hasEnded = true;
    worker.terminate();
    listener.onExit(how);
  };
  worker.onmessage = ({ data }: MessageEvent<string | { how: string }>) => {
    if (typeof data !== 'string') end(data.how);
    else if (!hasEnded) listener.onMessage(JSON.parse(data) as AdapterMessage);
  };
  worker.onerror = () => {
    end('could not be started');
  };
  return {
    send(request) {
      worker.postMessage(JSON.stringify(request));
    },
    stop() {
      end('was ended');
    },
  };
}
