import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { showingErrors, withoutLinks } from '../commands';
import { nameOf } from '../documents';
import type { Inputs } from '../editor/inputs';
import { askForInput } from './ask-for-input';
import { givesInput, launch, programOf } from './launch';
import type { Sessions } from './sessions';

/** Says which remembered input a run uses, and offers to give one to a run that may lack it. */
export function registerInputNotices(inputs: Inputs, sessions: Sessions): vscode.Disposable[] {
  return [
    sessions.onDidLaunch((session) => {
      const configuration = session.configuration as vscode.DebugConfiguration & LaunchArguments;
      if (givesInput(configuration)) return;
      const program = programOf(configuration);
      const input = inputs.get(program);
      if (input === undefined) {
        whenStillRunning(session, sessions, () => offerInput(session, program, inputs));
      } else if (input.length > 0) {
        const message = `Input of ${nameOf(program)}: ${JSON.stringify(input)}`;
        vscode.window.setStatusBarMessage(message, STATUS_TIME);
      }
    }),
  ];
}

const STATUS_TIME = 10_000;
const SUSPICIOUS_TIME = 2000;

function whenStillRunning(session: vscode.DebugSession, sessions: Sessions, act: () => Promise<void>): void {
  const timer = setTimeout(() => {
    listener.dispose();
    void showingErrors(act);
  }, SUSPICIOUS_TIME);
  const listener = sessions.onDidChange((changed) => {
    if (changed !== session || sessions.isRunning(session)) return;
    clearTimeout(timer);
    listener.dispose();
  });
}

/** A program that lacks its input often searches for ever, and in silence. */
async function offerInput(session: vscode.DebugSession, program: vscode.Uri, inputs: Inputs): Promise<void> {
  const [give, none] = ['Give Input…', 'It Needs None'];
  const message = `${nameOf(program)} is still running, and has no input. Does it need one to halt?`;
  const answer = await vscode.window.showInformationMessage(withoutLinks(message), give, none);
  if (answer === none) await inputs.set(program, '');
  if (answer !== give) return;
  const document = await vscode.workspace.openTextDocument(program);
  if (!(await askForInput(document, inputs))) return;
  await vscode.debug.stopDebugging(session);
  await launch(document, { noDebug: session.configuration.noDebug === true });
}
