// Starts the debug adapter and the language server, each in a worker, from the script that the page carries as text.
import type { AdapterLauncher } from '../view/client/adapter-link';
import { linkToAdapter, startAs } from '../worker/owner';
import { elementById } from './parts';

let address: string | undefined;

function newWorker(): Worker {
  address ??= URL.createObjectURL(new Blob([elementById('worker').textContent], { type: 'text/javascript' }));
  return new Worker(address);
}

export const adapters: AdapterLauncher = { startAdapter: (listener) => linkToAdapter(newWorker(), listener) };

export function startServer(): Worker {
  return startAs('server', newWorker());
}
