// Handles `initialize`, and the notifications that keep the server in step with the client's documents, folders and
// files.
import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { valueAt } from '../workspace/settings';
import { serverCapabilities } from './capabilities';
import { COMMAND_NAMES } from './commands';
import { SECTION } from './configuration';
import type { ServerSession } from './session';
import { followCaseBuffers } from './watchers';

export function followClient(session: ServerSession): void {
  const { client, configuration, host } = session;
  const { connection } = client;
  connection.onInitialize((params) => {
    client.capabilities = params.capabilities;
    takeOptions(session, params);
    followFolders(session, params);
    return {
      capabilities: serverCapabilities(params.capabilities, COMMAND_NAMES),
      serverInfo: { name: 'tarpit', version },
    };
  });
  connection.onInitialized(() => {
    followCaseBuffers(client);
    poll(session);
    if (!client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    client.logFailureOf(
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.changed(settings);
  });
  host.transport.whenClientCatchesUp(() => {
    session.publisher.schedule();
  });
  followDocuments(session);
}

function followDocuments(session: ServerSession): void {
  const { client, programs, configuration } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const { uri } = document;
    const isNew = !programs.documents.has(uri);
    programs.update(uri, document.version, document.languageId, document.getText());
    const { language, file } = programs.documents.get(uri) ?? {};
    if (!isNew || !language || !file) return;
    configuration.fetch(uri);
    const isKnown =
      uri.startsWith('untitled:') || (client.watchesFiles && programs.reader.hasScanned(file.path));
    if (language.includesOf && !isKnown) scan(session);
  });
  documents.onDidSave(({ document }) => {
    programs.changedOnDisk(document.uri);
  });
  documents.onDidClose(({ document }) => {
    programs.close(document.uri);
  });
  documents.listen(client.connection);
  client.connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) programs.changedOnDisk(uri);
  });
}

function takeOptions({ client, programs }: ServerSession, { initializationOptions }: InitializeParams): void {
  const command = valueAt(initializationOptions, 'askForInputCommand');
  if (typeof command === 'string') client.askForInputCommand = command;
  client.readsFiles = valueAt(initializationOptions, 'readsFiles') === true;
  for (const [uri, input] of Object.entries(valueAt(initializationOptions, 'inputs') ?? {})) {
    if (typeof input === 'string') programs.setInput(uri, input);
  }
}

function followFolders(session: ServerSession, params: InitializeParams): void {
  const { client, programs, configuration } = session;
  const isTrusted = valueAt(params.initializationOptions, 'workspaceIsTrusted') !== false;
  // Older clients name their one folder only in `rootUri`.
  const root = valueAt(params, 'rootUri');
  const folders = new Set(
    params.workspaceFolders?.map(({ uri }) => uri) ?? (typeof root === 'string' ? [root] : []),
  );
  const setFolders = (): void => {
    [client.firstFolder] = folders;
    programs.setFolders([...folders], isTrusted);
  };
  setFolders();
  client.connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) folders.delete(uri);
    for (const { uri } of event.added) folders.add(uri);
    setFolders();
    // An open file may now be in a folder with settings of its own.
    configuration.changed(undefined);
    if (programs.documents.programs.some(({ language }) => language.includesOf)) scan(session);
  });
}

function scan({ client, programs }: ServerSession): void {
  programs.reader.scanInBackground().catch((error: unknown) => {
    client.logFault(error);
  });
}

/** Stands in for the watchers of a client that has none. Large files are read less often. */
function poll(session: ServerSession, delay = POLL_MS): void {
  const { client, programs, host } = session;
  host.clock.after(delay, () => {
    const started = host.clock.now();
    if (!client.watchesFiles) programs.reader.invalidate();
    programs.reader.catchUp().then(
      () => {
        poll(session, Math.min(POLL_MS + 50 * (host.clock.now() - started), 10 * POLL_MS));
      },
      (error: unknown) => {
        client.logFault(error);
      },
    );
  });
}

const POLL_MS = 1000;
