// Debug Test: launches a case so that it pauses where it goes wrong.
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import type { Case } from '../../languages/cases/case';
import { launchArgumentsOf } from '../../view/client/live-cases';
import { launch } from '../debug/launch';

/** VS Code would substitute the `${…}` that an input or an output can hold, so a case passes it encoded. */
interface CaseLaunch extends LaunchArguments {
  readonly encodedCase?: string;
}

/** A case that takes longer than this to judge is debugged as one that fails. */
const JUDGING_TIMEOUT_MS = 2000;

/** Resolves when the session has ended. Unless the case passes, it pauses where it goes wrong. */
export async function debugCase(
  program: vscode.Uri,
  testCase: Case,
  passed: Promise<boolean>,
  run: vscode.TestRun,
  token: vscode.CancellationToken,
): Promise<void> {
  const passes = await Promise.race([
    passed,
    new Promise((resolve) => setTimeout(resolve, JUDGING_TIMEOUT_MS, false)),
  ]);
  if (token.isCancellationRequested) return;
  const own = {
    ...launchArgumentsOf(testCase),
    ...(!passes && { expectOutput: testCase.expect.output, stopAtEnd: true }),
  };
  const encodedCase = encodeURIComponent(JSON.stringify(own));
  const options: Omit<CaseLaunch, 'program'> = { input: '', encodedCase };

  let session: vscode.DebugSession | undefined;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<void>((resolve) => {
    listeners.push(
      vscode.debug.onDidStartDebugSession((started) => {
        if (started.configuration.encodedCase === encodedCase) session ??= started;
      }),
      vscode.debug.onDidTerminateDebugSession(({ id }) => {
        if (id === session?.id) resolve();
      }),
      token.onCancellationRequested(() => session && vscode.debug.stopDebugging(session)),
    );
  });
  try {
    if (await launch(await vscode.workspace.openTextDocument(program), options, run)) await ended;
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}

/** The arguments of a launch, with those of its case, if it has one. */
export function withCaseDecoded({ encodedCase, ...args }: CaseLaunch): LaunchArguments {
  return encodedCase ? { ...args, ...(JSON.parse(decodeURIComponent(encodedCase)) as object) } : args;
}
