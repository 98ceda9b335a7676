// Puts the extension together. `node/main.ts` and `web/main.ts` call this with what their platform provides.
import type * as vscode from 'vscode';
import { registerInputCommands } from './debug/ask-for-input';
import { addEditorArguments } from './debug/editor-arguments';
import { noticeInputs } from './debug/input-notices';
import { registerLaunching } from './debug/launch';
import { watchForProgramErrors } from './debug/program-errors';
import { registerRelay } from './debug/relay';
import { Sessions } from './debug/sessions';
import { Inputs } from './editor/inputs';
import { LanguageServer } from './editor/language-server';
import { Linker } from './editor/linker';
import { registerRewriteCommands } from './editor/rewrites';
import { readingAhead } from './files/read-ahead';
import type { Platform } from './host';
import { performForView, registerLiveCommands } from './runs/live-commands';
import { LiveFollower } from './live/live-follower';
import { FocusKeeper } from './panel/focus-keeper';
import { openConsoleLate, registerLateConsole } from './panel/late-console';
import { createPanel } from './panel/register';
import { registerPlayCommands } from './runs/play';
import { Preferences } from './runs/preferences';
import { Runs } from './runs/runs';
import { registerTravelCommands } from './runs/travel';
import { registerShare } from './share';
import { registerBreakHere, withoutCandidateDots } from './source/column-breakpoints';
import { registerCurrentCommand, withoutSelection } from './source/current-command';
import { registerHovers } from './source/hovers';
import { registerShading } from './source/shading';
import { registerVisitCommands } from './source/visits';
import { Launches } from './testing/launches';
import { registerTesting } from './testing/register';
import { registerTour } from './tour';

let server: LanguageServer | undefined;

export function start(context: vscode.ExtensionContext, platform: Platform): void {
  const host = readingAhead(platform);
  const inputs = new Inputs(context.globalState);
  const preferences = new Preferences(context.globalState);
  const sessions = new Sessions();
  const launches = new Launches();
  server = new LanguageServer(platform, inputs);
  const linker = new Linker(server);
  const follower = new LiveFollower(host, { inputs, linker });
  const runs = new Runs(sessions, follower);
  const services = { host, inputs, linker, preferences, runs };
  const panel = createPanel(context, runs, preferences, (asked) => performForView(asked, services));
  const focus = new FocusKeeper(panel);
  context.subscriptions.push(
    ...[inputs, preferences, sessions, server, linker, follower, runs, focus],
    ...registerRelay(host, [
      () => addEditorArguments(inputs, linker, () => preferences.get('hex')),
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
    ...registerLiveCommands(runs),
    ...registerTravelCommands(runs),
    ...registerPlayCommands(runs, preferences),
    ...registerCurrentCommand(runs),
    registerShare(context, runs, linker),
    registerBreakHere(),
    ...registerShading(runs),
    ...registerHovers(runs),
    ...registerVisitCommands(runs),
    ...registerRewriteCommands(server),
    ...registerTesting(services, { inputs, sessions, launches }),
    ...registerTour(context, sessions),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
