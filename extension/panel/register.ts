// Connects the view to the runs: what it is told, when it opens by itself, and the commands that lead into it.
import * as vscode from 'vscode';
import type { Status } from '../../view/client/status';
import { command } from '../commands';
import { isOtherVersion, isProgram, nameOf } from '../documents';
import type { MenuTarget } from '../runs/menu-target';
import type { Preferences } from '../runs/preferences';
import type { Runs } from '../runs/runs';
import { thingMeant } from '../runs/travel';
import type { PageOwner } from './page-link';
import { RunPanel } from './run-panel';

export function createPanel(
  context: vscode.ExtensionContext,
  runs: Runs,
  preferences: Preferences,
  perform: PageOwner['perform'],
): RunPanel {
  const icon = vscode.Uri.joinPath(context.extensionUri, 'extension', 'media', 'icon.png');
  const panel = new RunPanel(icon, preferences, {
    status: () => statusOf(runs, preferences),
    runWithId: (id) => runs.require(id),
    perform,
  });
  const update = (): void => {
    const program = runs.debugged?.program ?? runs.live?.document.uri;
    panel.update(program ? `Tarpit: ${nameOf(program)}` : 'Tarpit');
  };
  const explain = async (menu?: MenuTarget): Promise<void> => {
    const run = runs.requirePaused(menu?.sessionId);
    const { theorem } = await run.ask('tarpit/proof', await thingMeant(run, menu));
    panel.openWith({ kind: 'explain', thing: theorem.address });
  };
  context.subscriptions.push(
    panel,
    panel.onDidChangeVisibility((isVisible) => {
      runs.setInSight(isVisible);
    }),
    runs.onDidChange(update),
    preferences.onDidChange(update),
    offerAtFirstStop(panel, runs),
    ...offerBesidePrograms(panel),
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

/** Undefined while the live run has nothing to say yet. What is on show then stays. */
function statusOf({ current: run, live, debugged }: Runs, preferences: Preferences): Status | undefined {
  if (live && !live.status) return undefined;
  return {
    // The place would make each stack trace a change, and the view has no use for it.
    run: run && { id: run.id, language: run.language, state: { ...run.state, place: undefined } },
    live: live?.status,
    outdated: debugged?.isOutdated ? { reloadKey: 'Shift+Alt+Enter' } : undefined,
    hex: preferences.get('hex'),
    speed: preferences.get('playSpeed'),
    sizes: preferences.get('paneSizes'),
  };
}

function offerAtFirstStop(panel: RunPanel, { sessions }: Runs): vscode.Disposable {
  const loadsShown = new WeakMap<object, number>();
  // By the time that it shows a frame, VS Code has opened the source.
  return vscode.debug.onDidChangeActiveStackItem((item) => {
    const run = item && 'frameId' in item ? sessions.withId(item.session.id) : undefined;
    if (!run || loadsShown.get(run) === run.state.loads) return;
    loadsShown.set(run, run.state.loads);
    panel.offer();
  });
}

/** A view that is open but behind another tab stays there. */
function offerBesidePrograms(panel: RunPanel): vscode.Disposable[] {
  const offer = (): void => {
    const { activeTextEditor: editor, tabGroups } = vscode.window;
    const isPlainEditor = tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputText;
    if (!editor || !isPlainEditor || !isProgram(editor.document) || isOtherVersion(editor.document.uri))
      return;
    if (!panel.hasTab) panel.offer();
  };
  offer();
  // A change of a document's language comes as its opening.
  return [vscode.window.onDidChangeActiveTextEditor(offer), vscode.workspace.onDidOpenTextDocument(offer)];
}
