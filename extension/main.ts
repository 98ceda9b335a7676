import type * as vscode from 'vscode';
import { registerInputCommands } from './debug/ask-for-input';
import { addEditorArguments } from './debug/editor-arguments';
import { HexDisplay } from './debug/hex-display';
import { noticeInputs } from './debug/input-notices';
import { registerLaunching } from './debug/launch';
import { Player } from './debug/player';
import { watchForProgramErrors } from './debug/program-errors';
import { registerRelay } from './debug/relay';
import { Sessions } from './debug/sessions';
import { registerTravelCommands } from './debug/travel';
import { Inputs } from './editor/inputs';
import { LanguageServer } from './editor/language-server';
import { registerRewriteCommands } from './editor/rewrites';
import { readingAhead } from './files/read-ahead';
import type { Platform } from './host';
import { openConsoleLate, registerLateConsole } from './panel/console-opener';
import { FocusKeeper } from './panel/focus-keeper';
import { RunPanel } from './panel/run-panel';
import { registerBreakHere, withoutCandidateDots } from './source/column-breakpoints';
import { registerCurrentCommand, withoutSelection } from './source/current-command';
import { registerHovers } from './source/hovers';
import { RunTexts } from './source/run-texts';
import { registerShading } from './source/shading';
import { registerVisitCommands } from './source/visits';
import { Launches } from './testing/launches';
import { registerTesting } from './testing/register';
import { registerTour } from './tour';

let server: LanguageServer | undefined;

export function start(context: vscode.ExtensionContext, platform: Platform): void {
  const host = readingAhead(platform);
  const inputs = new Inputs(context.globalState);
  const sessions = new Sessions();
  const launches = new Launches();
  const hex = new HexDisplay(context.globalState, sessions);
  const player = new Player(context.globalState, sessions);
  const texts = new RunTexts(sessions);
  const panel = new RunPanel(context, sessions, hex, player);
  const focus = new FocusKeeper(panel);
  server = new LanguageServer(platform, inputs);
  context.subscriptions.push(
    ...[inputs, sessions, hex, player, texts, panel, focus, server],
    ...registerRelay(host, [
      () => addEditorArguments(inputs, hex),
      () => launches.interceptor,
      (session) => sessions.follow(session),
      (session) => focus.follow(session),
      (session) => noticeInputs(session, inputs),
      watchForProgramErrors,
      withoutCandidateDots,
      withoutSelection,
      openConsoleLate,
    ]),
    ...registerLaunching(),
    ...registerLateConsole(panel),
    ...registerInputCommands(inputs),
    ...registerTravelCommands(sessions),
    ...registerCurrentCommand(sessions, texts),
    registerBreakHere(),
    ...registerShading(sessions, texts),
    ...registerHovers(sessions, texts),
    ...registerVisitCommands(sessions, texts),
    ...registerRewriteCommands(server),
    ...registerTesting(host, { inputs, sessions, launches }),
    ...registerTour(context, sessions),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
