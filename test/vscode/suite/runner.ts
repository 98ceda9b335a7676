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
  for (const [name, body] of tests) {
    try {
      await body();
      console.log(`ok      ${name}`);
    } catch (error) {
      console.log(`FAILED  ${name}`);
      failures.push(`${name}\n${error instanceof Error ? error.stack : error}`);
    }
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
    while (vscode.window.tabGroups.activeTabGroup.activeTab) {
      await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    }
  }
  return { passed: tests.length - failures.length, failures };
}
