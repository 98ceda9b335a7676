// The extension's entry in a browser. The server and each adapter get a worker, so that no program holds up the editor.
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { linkToAdapter, startAs } from '../../worker/owner';
import { start } from '../main';

export { deactivate } from '../main';

export function activate(context: vscode.ExtensionContext): void {
  const startWorker = (): Worker =>
    new Worker(vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').toString(true));
  let server: Worker | undefined;
  // The client asks again when it restarts, and never ends a worker itself.
  const startServer = (): Promise<MessageTransports> => {
    server?.terminate();
    server = startAs('server', startWorker());
    // The client would not know it for a worker, since VS Code replaces that class.
    return Promise.resolve({
      reader: new BrowserMessageReader(server),
      writer: new BrowserMessageWriter(server),
    });
  };
  start(context, {
    hasDisk: false,
    startAdapter: (listener) => linkToAdapter(startWorker(), listener),
    languageClient: (id, name, options) => new LanguageClient(id, name, startServer, options),
  });
  context.subscriptions.push({ dispose: () => server?.terminate() });
}
