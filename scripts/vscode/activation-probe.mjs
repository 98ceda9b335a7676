// Runs inside the extension host.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

/** VS Code's own start-up is no part of the figure. */
const SETTLING_TIME = 4000;

export async function run() {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'broken.tntnt');
  writeFileSync(uri.fsPath, 'And(Rain,Cold\n');
  await sleep(SETTLING_TIME);
  if (vscode.extensions.getExtension('tarpit.tarpit-debugger').isActive) {
    throw new Error('The extension was active before any program was opened.');
  }
  const reported = new Promise((resolve) => {
    vscode.languages.onDidChangeDiagnostics(() => {
      if (vscode.languages.getDiagnostics(uri).length > 0) resolve(performance.now());
    });
  });
  const start = performance.now();
  await vscode.window.showTextDocument(uri);
  return (await reported) - start;
}
