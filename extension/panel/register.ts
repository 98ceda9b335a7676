// Connects the view to the runs: what it is told, what its buttons do, and the commands that lead into it.
import * as vscode from 'vscode';
import type { HostCommand, Status } from '../../view/client/status';
import { command } from '../commands';
import type { Sessions } from '../debug/sessions';
import type { MenuContext } from '../runs/menu-context';
import type { Preferences } from '../runs/preferences';
import type { Runs } from '../runs/runs';
import { thingMeant } from '../runs/travel';
import { RunPanel } from './run-panel';

export interface Shown {
  readonly runs: Runs;
  readonly sessions: Sessions;
  readonly preferences: Preferences;
}

export function createPanel(context: vscode.ExtensionContext, shown: Shown): RunPanel {
  const { runs, preferences } = shown;
  const icon = vscode.Uri.joinPath(context.extensionUri, 'extension', 'media', 'icon.png');
  const panel = new RunPanel(icon, preferences, {
    status: () => statusOf(shown),
    runWithId: (id) => runs.require(id),
    perform: (hostCommand) => perform(hostCommand, shown),
  });
  const explain = async (menu?: MenuContext): Promise<void> => {
    const run = runs.requirePaused(menu?.sessionId);
    const { theorem } = await run.ask('tarpit/proof', await thingMeant(run, menu));
    panel.openWith({ kind: 'explain', thing: theorem.address });
  };
  context.subscriptions.push(
    panel,
    ...[runs, preferences].map((source) =>
      source.onDidChange(() => {
        panel.update();
      }),
    ),
    offerAtFirstStop(panel, shown.sessions),
    command('state.focus', (options?: { preserveFocus?: boolean }) => {
      if (options?.preserveFocus) panel.open(true);
      else panel.openWith({ kind: 'focus', part: 'timeline' });
    }),
    command('showHits', () => {
      panel.openWith({ kind: 'focus', part: 'hits' });
    }),
    ...['showProof', 'why'].map((name) => command(name, explain)),
  );
  return panel;
}

function statusOf({ runs, preferences }: Shown): Status {
  const run = runs.current;
  return {
    // The place would make each stack trace a change, and the view has no use for it.
    run: run?.state.stops
      ? { id: run.id, language: run.language, state: { ...run.state, place: undefined } }
      : undefined,
    hex: preferences.get('hex'),
    speed: preferences.get('playSpeed'),
    sizes: preferences.get('paneSizes'),
  };
}

function perform(hostCommand: HostCommand, { preferences }: Shown): unknown {
  switch (hostCommand.kind) {
    case 'playOrPause':
      return vscode.commands.executeCommand('tarpit.play');
    case 'setSpeed':
      return vscode.commands.executeCommand('tarpit.setPlaySpeed', hostCommand.speed);
    case 'resize':
      preferences.set('paneSizes', hostCommand.sizes);
      return undefined;
  }
}

function offerAtFirstStop(panel: RunPanel, sessions: Sessions): vscode.Disposable {
  const loadsShown = new WeakMap<object, number>();
  // By the time that it shows a frame, VS Code has opened the source.
  return vscode.debug.onDidChangeActiveStackItem((item) => {
    const run = item && 'frameId' in item ? sessions.withId(item.session.id) : undefined;
    if (!run || loadsShown.get(run) === run.state.loads) return;
    loadsShown.set(run, run.state.loads);
    panel.offer();
  });
}
