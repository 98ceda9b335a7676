// Breakpoints on one command of a line, without VS Code's dots for the places that could take one.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { command, commandLink } from '../commands';
import type { Interceptor } from '../debug/relay';

/**
 * VS Code draws a dot at each place where a line could take another breakpoint. That is every command, and it draws
 * them over the hints. So it is not told of those places, and the hover has a link instead.
 */
export function withoutCandidateDots(): Interceptor {
  return {
    onMessage(message) {
      if (!('command' in message) || message.command !== 'initialize' || !message.success) return;
      (message.body as DebugProtocol.Capabilities).supportsBreakpointLocationsRequest = false;
    },
  };
}

export function breakHereLink(uri: vscode.Uri, { line, character }: vscode.Position): string {
  // VS Code decodes a link's argument more than once, which would spoil the escapes of a whole URI.
  const where: Where = {
    editor: vscode.window.visibleTextEditors.findIndex(({ document }) => document.uri === uri),
    line,
    character,
  };
  return commandLink('break here', 'Add a breakpoint on this command (Shift+F9)', 'breakHere', where);
}

export function registerBreakHere(): vscode.Disposable {
  return command('breakHere', ({ editor, line, character }: Where) => {
    const uri = vscode.window.visibleTextEditors[editor]?.document.uri;
    const location = uri && new vscode.Location(uri, new vscode.Position(line, character));
    if (location) vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(location)]);
  });
}

interface Where {
  readonly editor: number;
  readonly line: number;
  readonly character: number;
}
