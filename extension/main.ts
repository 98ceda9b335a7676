import type * as vscode from 'vscode';
import { registerAdapter } from './debug/adapter';
import { registerEditorValues } from './debug/editor-values';
import { HexDisplay } from './debug/hex-display';
import { registerLaunching } from './debug/launch';
import { registerInputNotices } from './debug/input-notices';
import { Sessions } from './debug/sessions';
import { registerTravelCommands } from './debug/travel';
import { registerInputCommands } from './editor/ask-for-input';
import { Inputs } from './editor/inputs';
import { LanguageServer } from './editor/language-server';
import { registerRewriteCommands } from './editor/rewrites';
import { registerTour } from './tour';
import { StateView } from './view/state-view';

let server: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const inputs = new Inputs(context.globalState);
  const sessions = new Sessions();
  const hex = new HexDisplay(context.globalState, sessions);
  server = new LanguageServer(context, inputs);
  context.subscriptions.push(
    inputs,
    sessions,
    hex,
    server,
    new StateView(context, sessions, hex),
    ...registerAdapter(context, { inputs, sessions, hex }),
    ...registerLaunching(),
    ...registerInputCommands(inputs),
    ...registerInputNotices(inputs, sessions),
    ...registerTravelCommands(sessions),
    ...registerEditorValues(sessions),
    ...registerRewriteCommands(server),
    ...registerTour(context, sessions),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
