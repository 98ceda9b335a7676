import * as vscode from 'vscode';

/** A guard against hangs, generous enough for a busy machine. */
const TIMEOUT_MS = 45_000;

const tests: [string, () => Promise<void>][] = [];
const cleanUps: (() => unknown)[] = [];

export function test(name: string, body: () => Promise<void>) {
  tests.push([name, body]);
}

export function afterTest(cleanUp: () => unknown) {
  cleanUps.push(cleanUp);
}

export const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Repeats `check` until it stops throwing. */
export async function eventually<T>(check: () => T | Thenable<T>): Promise<T> {
  for (const deadline = Date.now() + TIMEOUT_MS; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export async function run() {
  const failures: string[] = [];
  // The view would close with the last file. This one has a name, or a debugger's start would ask for one.
  const pinned = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'pinned.txt');
  await vscode.workspace.fs.writeFile(pinned, new Uint8Array());
  await vscode.window.showTextDocument(pinned);
  await vscode.commands.executeCommand('workbench.action.pinEditor');
  for (const [name, body] of tests) {
    try {
      await body();
      console.log(`ok      ${name}`);
    } catch (error) {
      console.log(`FAILED  ${name}`);
      failures.push(`${name}\n${error instanceof Error ? error.stack : error}`);
    }
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    await closeFiles();
  }
  return { passed: tests.length - failures.length, failures };
}

/** The view stays open, as it would for a user. Loading it anew would take longer than most tests. */
async function closeFiles() {
  const { tabGroups } = vscode.window;
  const files = () =>
    tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input, isPinned }) => !isPinned && !(input instanceof vscode.TabInputWebview));
  for (let tab; (tab = files()[0]);) {
    if (tab.input instanceof vscode.TabInputText && tab.isDirty) {
      await vscode.window.showTextDocument(tab.input.uri, { viewColumn: tab.group.viewColumn });
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    } else {
      await tabGroups.close(tab);
    }
  }
}
