// The extension's entry in a browser. The server and each adapter get a worker, so that no program holds up the editor.
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { AdapterLink, AdapterListener, AdapterMessage } from '../../view/client/adapter-link';
import { start } from '../main';

export { deactivate } from '../main';

export function activate(context: vscode.ExtensionContext): void {
  const startWorker = (name: string): Worker =>
    new Worker(vscode.Uri.joinPath(context.extensionUri, 'dist', name).toString(true));
  let server: Worker | undefined;
  // The client asks again when it restarts, and never ends a worker itself.
  const startServer = (): Promise<MessageTransports> => {
    server?.terminate();
    server = startWorker('server-worker.js');
    // The client would not know it for a worker, since VS Code replaces that class.
    return Promise.resolve({
      reader: new BrowserMessageReader(server),
      writer: new BrowserMessageWriter(server),
    });
  };
  start(context, {
    hasDisk: false,
    startAdapter: (listener) => linkTo(startWorker('adapter-worker.js'), listener),
    languageClient: (id, name, options) => new LanguageClient(id, name, startServer, options),
  });
  context.subscriptions.push({ dispose: () => server?.terminate() });
}

/** VS Code stands between a worker and its owner, and may pass on no error. So the adapter says how it has ended. */
function linkTo(worker: Worker, listener: AdapterListener): AdapterLink {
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
