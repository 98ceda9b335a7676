import * as vscode from 'vscode';
import type { CustomRequests, KnownRun } from '../../debug-adapter/custom-protocol';
import { command, commandLink } from '../commands';
import { ask, type Sessions } from '../debug/sessions';
import { toAdapterPath } from '../documents';
import { counted, formatCount } from '../numbers';
import type { RunTexts } from './run-texts';

export type Visits = NonNullable<CustomRequests['tarpit/visits']['body']['visits']>;

/** The commands that travel among the visits of the command or proof line at the cursor. */
export function registerVisitCommands(sessions: Sessions, texts: RunTexts): vscode.Disposable[] {
  return VISITS.map((which) =>
    command(`${which}Visit`, async () => {
      const session = sessions.requirePaused();
      const editor = vscode.window.activeTextEditor;
      if (!editor) throw new Error('Put the cursor on a command or a proof line first.');
      if (!texts.sessionFor(editor.document)) {
        throw new Error('This is not the text that is running. Restart to run it.');
      }
      const visits = await visitsAt(session, editor.document, editor.selection.start);
      if (!visits) throw new Error('Put the cursor on a command or a proof line first.');
      const step = visits[which];
      if (step !== undefined) {
        await ask(session, 'tarpit/goToStep', { step });
      } else {
        const count = describeCount(visits.count, sessions.stateOf(session)?.run);
        vscode.window.setStatusBarMessage(`No ${which} visit. ${count}.`, STATUS_TIME);
      }
    }),
  );
}

export async function visitsAt(
  session: vscode.DebugSession,
  { uri }: vscode.TextDocument,
  { line, character }: vscode.Position,
): Promise<Visits | null> {
  const place = { path: toAdapterPath(uri), line: line + 1, column: character + 1 };
  return (await ask(session, 'tarpit/visits', place)).visits;
}

/** The count, a link to each visit, and `others`. */
export function describeVisits(
  visits: Visits,
  run: KnownRun | undefined,
  others: string[],
): vscode.MarkdownString {
  const links = VISITS.map((which) => {
    const step = visits[which];
    return step === undefined
      ? which
      : commandLink(which, `Go to step ${formatCount(step)}`, 'goToStep', step);
  });
  const text = new vscode.MarkdownString(`**${describeCount(visits.count, run)}**`);
  if (visits.count > 0) text.appendMarkdown(`: ${[...links, ...others].join(' · ')}`);
  text.isTrusted = { enabledCommands: ['tarpit.goToStep', 'tarpit.breakHere'] };
  return text;
}

const VISITS = ['first', 'previous', 'next', 'last'] as const;
const STATUS_TIME = 5000;

function describeCount(count: number, run: KnownRun | undefined): string {
  const runs = count === 1 ? 'Runs once' : `Runs ${counted(count, 'time')}`;
  if (run?.state === 'ends') return count === 0 ? 'Never runs' : runs;
  return `${count === 0 ? 'Does not run' : runs} in the first ${counted(run?.steps ?? 0, 'step')}`;
}
