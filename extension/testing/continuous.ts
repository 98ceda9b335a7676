// The Testing view's continuous run.
import * as vscode from 'vscode';
import type { CaseRunner } from './runner';
import type { CaseTree } from './tree';

/** One save is reported by the editor and by the watcher, and Save All saves several files. */
const SETTLING_MS = 250;

/** Runs the request's cases now, and again for each program whose files change, until `token` is cancelled. */
export function runContinuously(
  request: vscode.TestRunRequest,
  tree: CaseTree,
  runner: CaseRunner,
  token: vscode.CancellationToken,
): void {
  /** The rows of the programs whose results are out of date. Undefined means all. */
  let stale: Set<string> | undefined;
  let current = new vscode.CancellationTokenSource();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const runStale = async (stop: vscode.CancellationToken): Promise<void> => {
    const suites = (await tree.select(request)).filter(({ item }) => stale?.has(item.id) ?? true);
    if (suites.length > 0 && !stop.isCancellationRequested) {
      const include = suites.flatMap(({ item, cases, problems }) =>
        problems.length > 0 ? item : cases.map((each) => each.item),
      );
      await runner.run(new vscode.TestRunRequest(include, undefined, request.profile, true), suites, stop);
    }
    if (!stop.isCancellationRequested) stale = new Set();
  };
  const abandon = (): void => {
    clearTimeout(timer);
    current.cancel();
    current = new vscode.CancellationTokenSource();
  };

  const listener = tree.onDidChangeFile((uri) => {
    const affected = tree.all.filter((suite) => runner.dependsOn(suite, uri));
    if (affected.length === 0) return;
    // A run of the old text may be waiting out its timeout.
    abandon();
    for (const { item } of affected) stale?.add(item.id);
    timer = setTimeout(() => void runStale(current.token), SETTLING_MS);
  });
  token.onCancellationRequested(() => {
    abandon();
    listener.dispose();
  });
  void runStale(current.token);
}
