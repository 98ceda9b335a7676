// The client of the language server in its worker. It keeps the server's texts up to date, and applies its edits.
//
// `@codemirror/lsp-client` has no colours and no hints, and turns a server's prose into HTML. Here all prose is plain text.
import { isolateHistory } from '@codemirror/commands';
import type { Text } from '@codemirror/state';
import * as lsp from 'vscode-languageserver-protocol/browser';
import type {
  ClientRequests,
  InitializationOptions,
  ServerCommands,
  Settings,
} from '../../language-server/custom-protocol';
import { REASONS } from '../../languages/common/files';
import { isInsideVirtual } from '../../languages/common/uris';
import type { LanguageId } from '../../languages/language';
import type { ProgramFile } from './program-file';
import type { SourceEditor } from './source-editor';

export interface ServerListener {
  diagnosed(file: ProgramFile, diagnostics: readonly lsp.Diagnostic[]): void;
  /** Colours and hints may have changed, though the text has not. */
  refresh(): void;
  say(message: string): void;
}

const CAPABILITIES: lsp.ClientCapabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true },
    completion: { completionItem: { snippetSupport: true } },
    inlayHint: {},
  },
  workspace: {
    applyEdit: true,
    // Without this, the server would look for changed files every second.
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
};

export class ServerClient {
  /** The names of the semantic tokens' types. */
  tokenTypes: readonly string[] = [];

  private readonly started: Promise<lsp.ProtocolConnection>;
  private stop: (() => void) | undefined;
  private readonly sent = new Map<ProgramFile, { readonly doc: Text; readonly version: number }>();

  constructor(
    /** Requests wait for it. */
    worker: Promise<Worker>,
    private readonly language: LanguageId,
    private readonly editor: SourceEditor,
    private readonly listener: ServerListener,
  ) {
    this.started = worker.then((started) => this.start(started));
    this.started.catch(() => undefined);
  }

  /** Undefined if the server refuses, or has nothing to say, or the file has changed meanwhile. */
  async ask<Result>(file: ProgramFile, method: string, params: object): Promise<Result | undefined> {
    const { doc } = file.state;
    const answer = await this.request<Result>(method, { textDocument: { uri: file.uri }, ...params }).catch(
      () => null,
    );
    return file.state.doc === doc ? (answer ?? undefined) : undefined;
  }

  async execute<Name extends keyof ServerCommands>(
    name: Name,
    argument: ServerCommands[Name],
  ): Promise<void> {
    await this.perform({ command: name, arguments: [argument] });
  }

  async perform(command: lsp.ExecuteCommandParams): Promise<void> {
    await this.request(lsp.ExecuteCommandRequest.method, command).catch(() => undefined);
  }

  configure(dialect: Settings['ntfj']['dialect']): void {
    const settings = { tarpit: { ntfj: { dialect } } };
    this.started
      .then((connection) =>
        connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings }),
      )
      .catch(() => undefined);
  }

  /** Each rewrite is one step of Undo. Does nothing, and returns false, if a file has changed since the server saw it. */
  apply({ changes = {} }: lsp.WorkspaceEdit): boolean {
    const edited = this.editor.files.filter(({ uri }) => uri in changes);
    if (edited.length < Object.keys(changes).length || !edited.every((file) => this.isInStep(file)))
      return false;
    for (const file of edited) {
      this.editor.dispatch(file, {
        changes: file.changesOf(changes[file.uri] ?? []),
        annotations: isolateHistory.of('full'),
      });
    }
    return true;
  }

  dispose(): void {
    this.stop?.();
  }

  private connect(worker: Worker): lsp.ProtocolConnection {
    const { editor, listener } = this;
    const connection = lsp.createProtocolConnection(
      new lsp.BrowserMessageReader(worker),
      new lsp.BrowserMessageWriter(worker),
    );
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, version, diagnostics }) => {
      const file = editor.fileAt(uri);
      if (file && this.isInStep(file) && this.sent.get(file)?.version === version)
        listener.diagnosed(file, diagnostics);
    });
    connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) => {
      listener.say(message);
    });
    for (const { method } of [
      lsp.InlayHintRefreshRequest,
      lsp.CodeLensRefreshRequest,
      lsp.SemanticTokensRefreshRequest,
    ]) {
      connection.onRequest(method, () => {
        listener.refresh();
      });
    }
    for (const { method } of [lsp.RegistrationRequest, lsp.UnregistrationRequest])
      connection.onRequest(method, () => null);
    connection.onRequest(lsp.ApplyWorkspaceEditRequest.type, ({ edit }) => ({ applied: this.apply(edit) }));
    // Every file of the program is open, so any other is missing.
    connection.onRequest('tarpit/readFile', () => ({ reason: REASONS.missing }));
    connection.onRequest('tarpit/listFolder', ({ uri }: { uri: string }) => this.list(uri));
    connection.listen();
    // Whoever waits for an answer is then refused, and the run goes on without the server.
    worker.onerror = this.stop = () => {
      connection.dispose();
      worker.terminate();
    };
    return connection;
  }

  private async start(worker: Worker): Promise<lsp.ProtocolConnection> {
    const connection = this.connect(worker);
    const initializationOptions: InitializationOptions = { readsFiles: true };
    const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
      processId: null,
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- The protocol still requires it.
      rootUri: null,
      capabilities: CAPABILITIES,
      initializationOptions,
    });
    this.tokenTypes = capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    await connection.sendNotification(lsp.InitializedNotification.type, {});
    return connection;
  }

  /** Texts are sent only when something is asked, so fast typing in a large file sends few. */
  private async request<Result>(method: string, params: object): Promise<Result | null> {
    const connection = await this.started;
    for (const file of this.editor.files) if (!this.isInStep(file)) this.send(connection, file);
    return connection.sendRequest<Result | null>(method, params);
  }

  private send(connection: lsp.ProtocolConnection, file: ProgramFile): void {
    const { uri, text, state } = file;
    const version = (this.sent.get(file)?.version ?? 0) + 1;
    this.sent.set(file, { doc: state.doc, version });
    void (version === 1
      ? connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
          textDocument: { uri, version, text, languageId: this.language },
        })
      : connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
  }

  private isInStep(file: ProgramFile): boolean {
    return this.sent.get(file)?.doc === file.state.doc;
  }

  private list(folder: string): ClientRequests['tarpit/listFolder']['result'] {
    const entries = this.editor.files
      .filter(({ uri }) => isInsideVirtual(folder, uri))
      .map(({ uri }) => {
        const [name = '', ...rest] = uri.slice(folder.length).split('/').filter(Boolean);
        return [name, { name: decodeURIComponent(name), isFolder: rest.length > 0 }] as const;
      });
    return [...new Map(entries).values()];
  }
}
