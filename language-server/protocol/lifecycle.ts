import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import type { Language } from '../language';
import { valueAt } from '../workspace/settings';
import { serverCapabilities } from './capabilities';
import { COMMAND_NAMES } from './commands';
import { SECTION } from './configuration';
import type { Session } from './session';

export type LanguageFinder = (languageId: string, path: string) => Language | undefined;

/** Starts the session, and keeps the workspace in step with the client's. */
export function followClient(session: Session, findLanguage: LanguageFinder): void {
  const { client, programs, configuration, host } = session;
  const { connection } = client;
  connection.onInitialize((params) => {
    client.capabilities = params.capabilities;
    takeOptions(session, params);
    return {
      capabilities: serverCapabilities(params.capabilities, COMMAND_NAMES),
      serverInfo: { name: 'tarpit', version },
    };
  });
  connection.onInitialized(() => {
    if (!client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    client.logFailureOf(
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.changed(settings);
  });
  connection.onDidChangeWatchedFiles(() => {
    programs.changedOnDisk();
  });
  host.transport.whenClientCatchesUp(() => {
    session.publisher.schedule();
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const { uri } = document;
    const language = findLanguage(document.languageId, host.files.pathOf(uri));
    if (!language) return;
    const isNew = !programs.documents.has(uri);
    programs.update(uri, document.version, language, document.getText());
    if (isNew) configuration.fetch(uri);
  });
  documents.onDidSave(() => {
    programs.changedOnDisk();
  });
  documents.onDidClose(({ document }) => {
    programs.close(document.uri);
  });
  documents.listen(connection);
}

function takeOptions(session: Session, params: InitializeParams): void {
  const option = (name: string): unknown => valueAt(params.initializationOptions, name);
  const command = option('askForInputCommand');
  if (typeof command === 'string') session.client.askForInputCommand = command;
  for (const [uri, input] of Object.entries(option('inputs') ?? {})) {
    if (typeof input === 'string') session.programs.setInput(uri, input);
  }
  if (option('workspaceIsTrusted') === false) confineIncludes(session, params);
}

function confineIncludes({ client: { connection }, programs }: Session, params: InitializeParams): void {
  // Older clients name their one folder only in `rootUri`.
  const root = valueAt(params, 'rootUri');
  const folders = new Set(
    params.workspaceFolders?.map(({ uri }) => uri) ?? (typeof root === 'string' ? [root] : []),
  );
  programs.setFolders([...folders], false);
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) folders.delete(uri);
    for (const { uri } of event.added) folders.add(uri);
    programs.setFolders([...folders], false);
  });
}
