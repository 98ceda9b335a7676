// The extension's entry on the desktop, and on a remote machine.
import type * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { start } from '../main';
import { tarpitCommand } from './bundle';
import { nodeHost } from './host';

export { deactivate } from '../main';

export function activate(context: vscode.ExtensionContext): void {
  const { command, args, env } = tarpitCommand(context, 'lsp', '--stdio');
  const server = { command, args, options: { env: { ...process.env, ...env } } };
  start(context, {
    ...nodeHost(context),
    hasDisk: true,
    languageClient: (id, name, options) => new LanguageClient(id, name, server, options),
  });
}
