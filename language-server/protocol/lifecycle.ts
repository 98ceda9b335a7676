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
import { pathOf } from '../workspace/workspace';
import { serverCapabilities } from './capabilities';
import { COMMAND_NAMES } from './commands';
import { SECTION } from './configuration';
import type { Session } from './session';
import { whenClientCatchesUp } from './transport';

export type LanguageFinder = (languageId: string, path: string) => Language | undefined;

/** Starts the session, and keeps the workspace in step with the client's. */
export function followClient(session: Session, findLanguage: LanguageFinder): void {
  const { connection, workspace, configuration } = session;
  connection.onInitialize((params) => {
    session.client = params.capabilities;
    takeOptions(session, params);
    return {
      capabilities: serverCapabilities(params.capabilities, COMMAND_NAMES),
      serverInfo: { name: 'tarpit', version },
    };
  });
  connection.onInitialized(() => {
    if (!session.client.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    session.logFailureOf(
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.changed(settings);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) workspace.changedOnDisk(uri);
  });
  whenClientCatchesUp(() => {
    session.publisher.schedule();
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const { uri } = document;
    const language = findLanguage(document.languageId, pathOf(uri));
    if (!language) return;
    const isNew = !workspace.documentAt(uri);
    workspace.update(uri, document.version, language, document.getText());
    if (isNew) configuration.fetch(uri);
  });
  documents.onDidSave(({ document }) => {
    workspace.changedOnDisk(document.uri);
  });
  documents.onDidClose(({ document }) => {
    workspace.close(document.uri);
  });
  documents.listen(connection);
}

function takeOptions(session: Session, params: InitializeParams): void {
  const option = (name: string): unknown => valueAt(params.initializationOptions, name);
  const command = option('askForInputCommand');
  if (typeof command === 'string') session.askForInputCommand = command;
  for (const [uri, input] of Object.entries(option('inputs') ?? {})) {
    if (typeof input === 'string') session.workspace.setInput(uri, input);
  }
  if (option('workspaceIsTrusted') === false) confineIncludes(session, params);
}

function confineIncludes({ connection, workspace }: Session, params: InitializeParams): void {
  // Older clients name their one folder only in `rootUri`.
  const root = valueAt(params, 'rootUri');
  const folders = new Set(
    params.workspaceFolders?.map(({ uri }) => uri) ?? (typeof root === 'string' ? [root] : []),
  );
  workspace.confineTo([...folders]);
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    for (const { uri } of event.removed) folders.delete(uri);
    for (const { uri } of event.added) folders.add(uri);
    workspace.confineTo([...folders]);
  });
}
