// The examples, and the buttons of the Get Started walkthrough. Each button works whatever came before it.
import * as vscode from 'vscode';
import type { LaunchArguments } from '../debug-adapter/custom-protocol';
import { command } from './commands';
import type { DebugRun } from './debug/debug-run';
import { launch } from './debug/launch';
import type { Sessions } from './debug/sessions';
import { isViewTab, sourceColumnFor } from './documents';

/** The build fills this in, since an extension that is served to a browser cannot list its folders. */
declare const EXAMPLE_FILES: readonly string[];

export function registerTour(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable[] {
  const originals = vscode.Uri.joinPath(context.extensionUri, 'examples');
  // The user gets copies, since an update of the extension would discard edits to the originals.
  const copies = vscode.Uri.joinPath(onDiskIfLocal(context.globalStorageUri, originals), 'examples');

  async function open(name: string, column?: vscode.ViewColumn): Promise<vscode.TextDocument> {
    await copyMissing(originals, copies);
    const uri = vscode.Uri.joinPath(copies, name);
    const { all } = vscode.window.tabGroups;
    // The program goes between the walkthrough and a view that is already open, and not over the view.
    if (all.some((group) => group.viewColumn === sourceColumnFor(uri, column) && isViewTab(group.activeTab)))
      await vscode.commands.executeCommand('workbench.action.newGroupRight');
    const options = { viewColumn: sourceColumnFor(uri, column), preview: false };
    return (await vscode.window.showTextDocument(uri, options)).document;
  }

  async function debugUntilPaused(
    document: vscode.TextDocument,
    options?: Omit<LaunchArguments, 'program'>,
  ): Promise<boolean> {
    const ofTour = (): DebugRun[] =>
      sessions.all.filter(({ session }) => session.configuration.isTour === true);
    for (const { session } of ofTour()) await vscode.debug.stopDebugging(session);
    if (!(await launch(document, { ...options, ...TOUR_LAUNCH }))) return false;
    const phase = (): string | undefined => ofTour().at(-1)?.state.phase;
    while (phase() === 'running') await nextEvent(sessions.onDidChange);
    return phase() === 'paused';
  }

  async function stopAtBreakpoint(): Promise<boolean> {
    const document = await open('hello.ntfj', BESIDE_WALKTHROUGH);
    // On this line the stack holds two values, so a step back shows.
    const position = document.positionAt(Math.max(0, document.getText().indexOf('\n**') + 1));
    const location = new vscode.Location(document.uri, position);
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(location)]);
    return debugUntilPaused(document);
  }

  return [
    command('getStarted', () =>
      vscode.commands.executeCommand(
        'workbench.action.openWalkthrough',
        `${context.extension.id}#getStarted`,
      ),
    ),
    command('openExample', async () => {
      const names = EXAMPLE_FILES.filter((name) => /^[^/]+\.(ntfj|tntnt)$/.test(name));
      const name = await vscode.window.showQuickPick(names, { title: 'Open Example' });
      if (name) await open(name);
    }),
    command('tour.openExample', () => open('hello.ntfj', BESIDE_WALKTHROUGH)),
    command('tour.stopAtBreakpoint', stopAtBreakpoint),
    command('tour.stepBack', async () => {
      if (sessions.active?.state.phase === 'paused' || (await stopAtBreakpoint()))
        await vscode.commands.executeCommand('tarpit.stepBack');
    }),
    command('tour.showProof', async () => {
      if (await debugUntilPaused(await open('separation.tntnt', BESIDE_WALKTHROUGH), { stopAtEnd: true })) {
        await vscode.commands.executeCommand('tarpit.showProof');
      }
    }),
  ];
}

/** The Debug Console would take half of the walkthrough's room. */
const TOUR_LAUNCH = { isTour: true, internalConsoleOptions: 'neverOpen' };
const BESIDE_WALKTHROUGH = vscode.ViewColumn.Two;

/** Desktop VS Code gives its storage a scheme of its own. As plain files, the copies work in a terminal too. */
function onDiskIfLocal(storage: vscode.Uri, installed: vscode.Uri): vscode.Uri {
  return installed.scheme === 'file' ? vscode.Uri.file(storage.fsPath) : storage;
}

async function copyMissing(from: vscode.Uri, to: vscode.Uri): Promise<void> {
  const { fs } = vscode.workspace;
  const copy = async (name: string): Promise<void> => {
    const target = vscode.Uri.joinPath(to, name);
    if (await fs.stat(target).then(undefined, () => undefined)) return;
    await fs.writeFile(target, await fs.readFile(vscode.Uri.joinPath(from, name)));
  };
  // Two writes would race to make their folder.
  for (const folder of new Set(EXAMPLE_FILES.map((name) => name.replace(/[^/]+$/, ''))))
    await fs.createDirectory(vscode.Uri.joinPath(to, folder));
  await Promise.all(EXAMPLE_FILES.map(copy));
}

function nextEvent(event: vscode.Event<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const listener = event(() => {
      listener.dispose();
      resolve();
    });
  });
}
