// Shades each command or proof line on screen by how often it runs, and dims what never does.
import * as vscode from 'vscode';
import type { VisitRow } from '../../debug-adapter/custom-protocol';
import type { AnswerTo } from '../../view/client/adapter-link';
import { AnswerCache } from '../../view/client/answer-cache';
import { isProgram, rangeOf, toAdapterPath } from '../documents';
import type { EditorRun } from '../editor-run';
import type { Runs } from '../runs/runs';

type Counts = AnswerTo<'tarpit/visitCounts'>;

/** The first is for a single visit. The others divide the counts up to the highest on a logarithmic scale. */
const STRENGTHS = [18, 40, 60, 80, 100];
/** The strongest shade is not for a handful of visits, even if nothing has more. */
const HOT = 20;
/** In lines. The pages on screen are shaded, and one on each side. */
const PAGE = 100;
const NONE: Counts = { most: 0, rows: [] };

export function registerShading(runs: Runs): vscode.Disposable[] {
  const never = decoration({ opacity: '0.4' });
  const shades = STRENGTHS.map((percent) =>
    decoration({
      // A background strong enough to compare by would drown the text, so most of the colour is in a line below it.
      backgroundColor: tint(percent / 5),
      borderColor: tint(percent),
      borderStyle: 'solid',
      borderWidth: '0 0 2px',
    }),
  );
  const caches = new WeakMap<EditorRun, AnswerCache>();
  const drawn = new WeakMap<vscode.TextEditor, Counts>();

  /** Undefined while they are on their way. The shades that are there then stay. */
  function countsFor({ document, visibleRanges }: vscode.TextEditor): Counts | undefined {
    if (!vscode.workspace.getConfiguration('tarpit', document).get('shadeVisits')) return NONE;
    const run = runs.of(document);
    // The live run is about to catch up with the text.
    if (!run) return runs.live?.reads(document.uri) && !runs.live.status?.problem ? undefined : NONE;
    if (!run.state.known) return undefined;
    const answers = caches.get(run) ?? new AnswerCache(run, draw);
    caches.set(run, answers);
    return answers.get('tarpit/visitCounts', {
      path: toAdapterPath(document.uri),
      line: Math.max(0, Math.floor((visibleRanges[0]?.start.line ?? 0) / PAGE) - 1) * PAGE + 1,
      endLine: (Math.floor((visibleRanges.at(-1)?.end.line ?? 0) / PAGE) + 2) * PAGE,
    });
  }

  function shade(editor: vscode.TextEditor, { most, rows }: Counts): void {
    const typeFor = ({ count, isPassed }: VisitRow): vscode.TextEditorDecorationType | undefined => {
      // Until the run is known to its end, a command may yet get its turn.
      if (count === 0) return !isPassed && runs.current?.state.known?.state === 'ends' ? never : undefined;
      const heat = Math.log(count) / Math.log(Math.max(most, HOT));
      return shades[Math.ceil(heat * (shades.length - 1))];
    };
    for (const type of [never, ...shades]) {
      editor.setDecorations(type, rows.filter((row) => typeFor(row) === type).map(rangeOf));
    }
  }

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const counts = isProgram(editor.document) ? countsFor(editor) : NONE;
      if (!counts || counts === (drawn.get(editor) ?? NONE)) continue;
      drawn.set(editor, counts);
      shade(editor, counts);
    }
  }

  return [
    vscode.Disposable.from(never, ...shades),
    runs.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    vscode.window.onDidChangeTextEditorVisibleRanges(draw),
    vscode.workspace.onDidChangeTextDocument(draw),
    vscode.workspace.onDidChangeConfiguration(draw),
  ];
}

function tint(percent: number): string {
  return `color-mix(in srgb, var(--vscode-tarpit-visitShade) ${percent}%, transparent)`;
}

function decoration(look: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    ...look,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
