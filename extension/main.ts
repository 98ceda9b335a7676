import type * as vscode from 'vscode';
import { registerInputCommands } from './debug/ask-for-input';
import { addEditorArguments } from './debug/editor-arguments';
import { registerEditorValues } from './debug/editor-values';
import { HexDisplay } from './debug/hex-display';
import { registerLaunching } from './debug/launch';
import { registerInputNotices } from './debug/input-notices';
import { watchForProgramErrors } from './debug/program-errors';
import { registerRelay } from './debug/relay';
import { Sessions } from './debug/sessions';
import { registerTravelCommands } from './debug/travel';
import { Inputs } from './editor/inputs';
import { LanguageServer } from './editor/language-server';
import { registerRewriteCommands } from './editor/rewrites';
import { nodeHost } from './node/host';
import { StateView } from './panel/state-view';
import { registerTour } from './tour';

let server: LanguageServer | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const host = nodeHost(context);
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
    ...registerRelay(host, [
      () => addEditorArguments(inputs, hex),
      (session) => sessions.follow(session),
      watchForProgramErrors,
    ]),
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
