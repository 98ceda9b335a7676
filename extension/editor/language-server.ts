import * as vscode from 'vscode';
import { ExecuteCommandRequest, LanguageClient } from 'vscode-languageclient/node';
import type {
  InitializationOptions,
  ServerCommands,
  ServerRequests,
} from '../../language-server/custom-protocol';
import { tarpitCommand } from '../bundle';
import { showingErrors } from '../commands';
import { LANGUAGES } from '../documents';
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
          inputs: Object.fromEntries(Object.entries(inputs.all).map(([uri, input]) => [uri, textOf(input)])),
          workspaceIsTrusted: vscode.workspace.isTrusted,
          askForInputCommand: 'tarpit.setInput',
        }),
      },
    );
    // The client reports a failed start itself.
    const started = this.client.start().catch(() => undefined);
    this.listeners = [
      inputs.onDidChange((uri) =>
        showingErrors(() =>
          this.execute('tarpit.server.setInput', { uri: uri.toString(), input: textOf(inputs.get(uri)) }),
        ),
      ),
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

/** Only NTFJ takes integers, and only TNTNT is checked live. */
function textOf(input: Input | undefined): string {
  return typeof input === 'string' ? input : '';
}
