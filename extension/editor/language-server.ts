import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient } from 'vscode-languageclient/node';
import type {
  InitializationOptions,
  ServerCommands,
  ServerRequests,
} from '../../language-server/custom-protocol';
import { programPathOf } from '../../languages/cases/case';
import { tarpitCommand } from '../bundle';
import { showingErrors } from '../commands';
import { isProgram, LANGUAGES, nameOf } from '../documents';
import type { Input, Inputs } from './inputs';

/** The language server's process, kept informed of inputs and of workspace trust. */
export class LanguageServer implements vscode.Disposable {
  private readonly client: LanguageClient;
  private readonly listeners: vscode.Disposable[];

  constructor(context: vscode.ExtensionContext, inputs: Inputs) {
    const { command, args, env } = tarpitCommand(context, 'lsp', '--stdio');
    this.client = new LanguageClient(
      'tarpit',
      'Tarpit',
      { command, args, options: { env: { ...process.env, ...env } } },
      {
        documentSelector: LANGUAGES.flatMap((language) =>
          ['file', 'untitled'].map((scheme) => ({ language, scheme })),
        ),
        initializationOptions: (): InitializationOptions => ({
          inputs: Object.fromEntries(
            Object.keys(inputs.all).flatMap((uri) => {
              const input = inputs.all[uri];
              return input === undefined ? [] : [[uri, textOf(input)]];
            }),
          ),
          workspaceIsTrusted: vscode.workspace.isTrusted,
          askForInputCommand: 'tarpit.setInput',
        }),
        middleware: {
          async provideRenameEdits(document, position, newName, token, next) {
            const edit = await next(document, position, newName, token);
            if (edit) requireKnownTexts(edit);
            return edit;
          },
        },
      },
    );
    // The client reports a failed start itself.
    const started = this.client.start().catch(() => undefined);
    this.listeners = [
      inputs.onDidChange((uri) => {
        const chosen = inputs.get(uri);
        const input = chosen === undefined ? null : textOf(chosen);
        return showingErrors(() => this.execute('tarpit.server.setInput', { uri: uri.toString(), input }));
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() =>
        showingErrors(() => started.then(() => this.client.restart())),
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
