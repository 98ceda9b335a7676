// The client of the language server. It keeps the server informed of inputs and of workspace trust, and reads the
// files that the server cannot.
import * as vscode from 'vscode';
import { type BaseLanguageClient, ExecuteCommandRequest } from 'vscode-languageclient';
import type {
  ClientRequests,
  InitializationOptions,
  ServerCommands,
  ServerRequests,
} from '../../language-server/custom-protocol';
import { programPathOf } from '../../languages/cases/case';
import { textOfUnits } from '../../languages/common/decode';
import { FileError } from '../../languages/common/files';
import type { Input } from '../../view/client/input-text';
import { showingErrors } from '../commands';
import { isOtherVersion, isProgram, LANGUAGES, nameOf } from '../documents';
import { listFolder, readBytes } from '../files/read';
import type { Platform } from '../host';
import { clearOfDots, refreshHintsWithBreakpoints } from './hint-room';
import type { Inputs } from './inputs';

export class LanguageServer implements vscode.Disposable {
  private readonly client: BaseLanguageClient;
  private readonly listeners: vscode.Disposable[];

  constructor(platform: Platform, inputs: Inputs) {
    this.client = platform.languageClient('tarpit', 'Tarpit', {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: (): InitializationOptions => ({
        inputs: Object.fromEntries(
          Object.keys(inputs.all).flatMap((uri) => {
            const input = inputs.all[uri];
            return input === undefined ? [] : [[uri, textOf(input)]];
          }),
        ),
        workspaceIsTrusted: vscode.workspace.isTrusted,
        askForInputCommand: 'tarpit.setInput',
        readsFiles: true,
      }),
      middleware: {
        provideInlayHints: async (document, range, token, next) =>
          clearOfDots(document, (await next(document, range, token)) ?? []),
        handleDiagnostics(uri, diagnostics, next) {
          if (!isOtherVersion(uri)) next(uri, diagnostics);
        },
        async provideRenameEdits(document, position, newName, token, next) {
          const edit = await next(document, position, newName, token);
          if (edit) requireKnownTexts(edit);
          return edit;
        },
      },
    });
    for (const [name, answer] of Object.entries(FILE_REQUESTS))
      this.client.onRequest<unknown, never>(name, answer);
    // The client reports a failed start itself.
    const started = this.client.start().catch(() => undefined);
    this.listeners = [
      refreshHintsWithBreakpoints(),
      inputs.onDidChange((uri) => {
        const chosen = inputs.get(uri);
        const input = chosen === undefined ? null : textOf(chosen);
        return showingErrors(() => this.execute('tarpit.server.setInput', { uri: uri.toString(), input }));
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() =>
        showingErrors(() => started.then(() => this.stop()).then(() => this.client.start())),
      ),
    ];
  }

  async execute<Name extends keyof ServerCommands>(
    name: Name,
    argument: ServerCommands[Name],
  ): Promise<void> {
    await this.client.sendRequest(ExecuteCommandRequest.type, { command: name, arguments: [argument] });
  }

  request<Name extends keyof ServerRequests>(
    name: Name,
    params: ServerRequests[Name]['params'],
  ): Promise<ServerRequests[Name]['result']> {
    return this.client.sendRequest(name, params);
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }
}

const FILE_REQUESTS: {
  [Name in keyof ClientRequests]: (
    params: ClientRequests[Name]['params'],
  ) => Promise<ClientRequests[Name]['result']>;
} = {
  async 'tarpit/readFile'({ uri, maxBytes }) {
    try {
      return { base64: btoa(textOfUnits(new Uint16Array(await readBytes(vscode.Uri.parse(uri), maxBytes)))) };
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { reason: error.reason, tooLarge: error.tooLarge };
    }
  },
  'tarpit/listFolder': ({ uri }) => listFolder(vscode.Uri.parse(uri)),
};

/**
 * The server knows the unsaved text of programs and case files. Any other included file it reads from disk,
 * so its edits would land in the wrong places of a buffer that differs.
 */
function requireKnownTexts(edit: vscode.WorkspaceEdit): void {
  const unknown = vscode.workspace.textDocuments.find(
    (each) => each.isDirty && edit.has(each.uri) && !isProgram(each) && !programPathOf(each.uri.path),
  );
  if (unknown) throw new Error(`Save ${nameOf(unknown.uri)} first: the name is in it too.`);
}

/** Only NTFJ takes integers, and only TNTNT is checked live. */
function textOf(input: Input): string {
  return typeof input === 'string' ? input : '';
}
