// Says which remembered input or case a session uses, and offers to give an input to a run that may lack one.
import * as vscode from 'vscode';
import type { CustomEvents, LaunchArguments } from '../../debug-adapter/custom-protocol';
import { showingErrors, withoutLinks } from '../commands';
import { nameOf } from '../documents';
import type { Inputs } from '../editor/inputs';
import { askForInput } from './ask-for-input';
import { givesInput, launch, programOf } from './launch';
import { type Interceptor, LAUNCHING } from './relay';

export function noticeInputs(session: vscode.DebugSession, inputs: Inputs): Interceptor {
  const configuration = session.configuration as vscode.DebugConfiguration & LaunchArguments;
  const program = programOf(configuration);
  let usesCase = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const say = (input: unknown, from = ''): void => {
    vscode.window.setStatusBarMessage(
      `Input of ${nameOf(program)}${from}: ${JSON.stringify(input)}`,
      STATUS_MS,
    );
  };
  return {
    onRequest({ command }) {
      if (LAUNCHING.has(command)) usesCase = false;
      if (LAUNCHING.has(command) || command === 'disconnect') clearTimeout(timer);
    },
    onMessage(message) {
      if ('event' in message) {
        if (SETTLING.has(message.event)) clearTimeout(timer);
        if (message.event !== 'tarpit/caseUsed') return;
        const { input } = message.body as CustomEvents['tarpit/caseUsed'];
        usesCase = true;
        if (input?.length) say(input, ', from its first case');
      } else if (LAUNCHING.has(message.command) && message.success && !givesInput(configuration)) {
        const input = inputs.get(program);
        if (input?.length) say(input);
        if (input !== undefined || usesCase) return;
        timer = setTimeout(
          () => void showingErrors(() => offerInput(session, program, inputs)),
          SUSPICIOUS_MS,
        );
      }
    },
  };
}

/** After these, a run is no longer suspected of lacking its input. */
const SETTLING = new Set(['stopped', 'terminated', 'tarpit/caseUsed']);
const STATUS_MS = 10_000;
const SUSPICIOUS_MS = 2000;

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
