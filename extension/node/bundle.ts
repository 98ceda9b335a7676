// How to start the `tarpit` command with VS Code's own Node, since the user may have no other.
import type * as vscode from 'vscode';

export interface Invocation {
  readonly command: string;
  readonly args: string[];
  readonly env: Record<string, string>;
}

export function tarpitCommand(context: vscode.ExtensionContext, ...args: string[]): Invocation {
  return {
    command: process.execPath,
    args: [context.asAbsolutePath('dist/tarpit.js'), ...args],
    env: { ELECTRON_RUN_AS_NODE: '1' },
  };
}
