// The visits of a command or proof line: the commands that travel among them, and their words for a hover.
import * as vscode from 'vscode';
import type { CustomRequests, KnownRun } from '../../debug-adapter/custom-protocol';
import { grouped, plural } from '../../languages/common/wording';
import { VISITS } from '../../view/client/status';
import { command, commandLink } from '../commands';
import { toAdapterPath } from '../documents';
import type { EditorRun } from '../editor-run';
import type { Runs } from '../runs/runs';

export type PlacedVisits = NonNullable<CustomRequests['tarpit/visits']['body']['visits']>;

export function registerVisitCommands(runs: Runs): vscode.Disposable[] {
  return VISITS.map((which) =>
    command(`${which}Visit`, async () => {
      if (runs.live) {
        await runs.live.live.goToVisit(which);
        return;
      }
      const run = runs.requirePaused();
      const editor = vscode.window.activeTextEditor;
      if (!editor) throw new Error('Put the cursor on a command or a proof line first.');
      if (!run.hasTextOf(editor.document)) {
        throw new Error('This is not the text that is running. Press Shift+Alt+Enter to run it.');
      }
      const visits = await visitsAt(run, editor.document, editor.selection.start);
      if (!visits) throw new Error('Put the cursor on a command or a proof line first.');
      const step = visits[which];
      if (step !== undefined) {
        await run.ask('tarpit/goToStep', { step });
      } else {
        const count = describeCount(visits.count, run.state.known);
        vscode.window.setStatusBarMessage(`No ${which} visit. ${count}.`, STATUS_MS);
      }
    }),
  );
}

export async function visitsAt(
  run: EditorRun,
  { uri }: vscode.TextDocument,
  { line, character }: vscode.Position,
): Promise<PlacedVisits | null> {
  const place = { path: toAdapterPath(uri), line: line + 1, column: character + 1 };
  return (await run.ask('tarpit/visits', place)).visits;
}

/** The count, a link to each visit, and `others`. */
export function describeVisits(
  visits: PlacedVisits,
  known: KnownRun | undefined,
  others: string[],
): vscode.MarkdownString {
  const links = VISITS.map((which) => {
    const step = visits[which];
    return step === undefined ? which : commandLink(which, `Go to step ${grouped(step)}`, 'goToStep', step);
  });
  const text = new vscode.MarkdownString(`**${describeCount(visits.count, known)}**`);
  if (visits.count > 0) text.appendMarkdown(`: ${[...links, ...others].join(' · ')}`);
  text.isTrusted = { enabledCommands: ['tarpit.goToStep', 'tarpit.breakHere'] };
  return text;
}

const STATUS_MS = 5000;

function describeCount(count: number, known: KnownRun | undefined): string {
  const runs = count === 1 ? 'Runs once' : `Runs ${plural(count, 'time')}`;
  if (known?.state === 'ends') return count === 0 ? 'Never runs' : runs;
  return `${count === 0 ? 'Does not run' : runs} in the first ${plural(known?.steps ?? 0, 'step')}`;
}
