// Runs inside the extension host of VS Code's browser build.
import * as vscode from 'vscode';

/** VS Code's own start-up is no part of the figure. */
const SETTLING_TIME = 4000;

export async function run(text) {
  const [folder] = vscode.workspace.workspaceFolders;
  const uri = vscode.Uri.joinPath(folder.uri, 'counter.ntfj');
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  await vscode.window.showTextDocument(uri);
  await new Promise((resolve) => setTimeout(resolve, SETTLING_TIME));

  const paused = new Promise((resolve) => {
    vscode.debug.registerDebugAdapterTrackerFactory('ntfj', {
      createDebugAdapterTracker(session) {
        const started = performance.now();
        return {
          onDidSendMessage({ event }) {
            if (event === 'stopped') resolve({ session, milliseconds: performance.now() - started });
          },
        };
      },
    });
  });
  await vscode.debug.startDebugging(folder, {
    type: 'ntfj',
    request: 'launch',
    name: 'Count',
    stopAtEnd: true,
  });
  const { session, milliseconds } = await paused;
  const { result } = await session.customRequest('evaluate', { expression: 'steps', context: 'watch' });
  return { milliseconds, steps: result };
}
