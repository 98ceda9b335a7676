import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import type {
  ClientCapabilities,
  Diagnostic,
  InitializeResult,
  Range,
  WorkspaceEdit,
} from 'vscode-languageserver';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { TARPIT } from './files';

export const uriOf = (path: string) => pathToFileURL(path).href;

/** What a current editor declares. */
export const FULL_CLIENT: ClientCapabilities = {
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    inlayHint: {},
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { disabledSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
};

export function spawnServer(nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, TARPIT, 'lsp', '--stdio']);
  child.stdin.on('error', () => undefined);
  onTestFinished(() => void child.kill());
  return { child, exited: once(child, 'exit').then(([status]) => status) };
}

export function framed(message: object | string) {
  const body = typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** The built server as a process, and an editor that has not yet sent `initialize`. */
export function connectToServer(nodeFlags: string[] = []) {
  const { child, exited } = spawnServer(nodeFlags);
  // The connection writes a turn later, and a write that finds the server gone is an unhandled rejection.
  const writer = new StreamMessageWriter(child.stdin);
  const write = writer.write.bind(writer);
  writer.write = (message) =>
    write(message).catch((error) => (child.killed ? undefined : Promise.reject(error)));
  const connection = createMessageConnection(new StreamMessageReader(child.stdout), writer);
  return Object.assign(editorOn(connection), { child, exited });
}

export function editorOn(connection: MessageConnection) {
  const documents = new Map<string, TextDocument>();
  const unread = new Map<string, Diagnostic[][]>();
  let wake = () => {};

  const editor = {
    /** Or a function from a document's URI to them. */
    settings: {} as unknown,
    /** Every request and notification from the server, but for diagnostics. */
    received: [] as { method: string; params: unknown }[],
    request: <Result>(method: string, params?: object) =>
      params ? connection.sendRequest<Result>(method, params) : connection.sendRequest<Result>(method),
    notify: (method: string, params: object = {}) => void connection.sendNotification(method, params),
    ask: <Result>(method: string, uri: string, params: object = {}) =>
      editor.request<Result>(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    execute: (command: string, argument: object) =>
      editor.request('workspace/executeCommand', {
        command: `tarpit.server.${command}`,
        arguments: [argument],
      }),
    paramsOf: (method: string) =>
      editor.received.filter((each) => each.method === method).map((each) => each.params),
    textOf: (uri: string) => documents.get(uri).getText(),

    open(uri: string, text: string, languageId = '') {
      documents.set(uri, TextDocument.create(uri, languageId, 1, text));
      editor.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    },
    change(uri: string, text: string, range?: Range) {
      const version = documents.get(uri).version + 1;
      const contentChanges = [range ? { range, text } : { text }];
      TextDocument.update(documents.get(uri), contentChanges, version);
      editor.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    },
    close: (uri: string) => editor.notify('textDocument/didClose', { textDocument: { uri } }),
    apply({ changes, documentChanges }: WorkspaceEdit) {
      const entries =
        documentChanges?.map((each) => [each.textDocument.uri, each.edits]) ?? Object.entries(changes);
      for (const [uri, edits] of entries)
        editor.change(uri, TextDocument.applyEdits(documents.get(uri), edits));
    },
    /** The next diagnostics that the server publishes for the document. */
    async diagnostics(uri: string) {
      while (!unread.get(uri)?.length) await new Promise<void>((resolve) => (wake = resolve));
      return unread.get(uri).shift();
    },
    codes: async (uri: string) => (await editor.diagnostics(uri)).map(({ code }) => code),
  };

  connection.onNotification((method, params) => {
    if (method !== 'textDocument/publishDiagnostics') return void editor.received.push({ method, params });
    unread.set(params.uri, [...(unread.get(params.uri) ?? []), params.diagnostics]);
    wake();
  });
  connection.onRequest((method, params) => {
    editor.received.push({ method, params });
    if (method === 'workspace/configuration')
      return [
        typeof editor.settings === 'function' ? editor.settings(params.items[0].scopeUri) : editor.settings,
      ];
    if (method === 'window/showMessageRequest') return params.actions[0];
    if (method !== 'workspace/applyEdit') return null;
    editor.apply(params.edit);
    return { applied: true };
  });
  connection.listen();
  onTestFinished(() => connection.dispose());
  return editor;
}

/** `params` are those of `initialize`. */
export function startEditor(params: object = {}, nodeFlags: string[] = []) {
  return initialize(connectToServer(nodeFlags), params);
}

export async function initialize<Editor extends ReturnType<typeof editorOn>>(editor: Editor, params: object) {
  const defaults = { processId: null, rootUri: null, capabilities: FULL_CLIENT };
  const { capabilities } = await editor.request<InitializeResult>('initialize', { ...defaults, ...params });
  editor.notify('initialized');
  return Object.assign(editor, { capabilities });
}

/** A range on one line, counted from 0. */
export function range(line: number, start: number, end = start): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}
