// Shades each command or proof line on screen by how often it runs, and dims what never does.
import * as vscode from 'vscode';
import type { AnswerTo } from '../../view/client/adapter-link';
import { AnswerCache } from '../../view/client/answer-cache';
import { linesToShade, shadeOf, STRENGTHS } from '../../view/client/shading';
import { isProgram, rangeOfPlace, toAdapterPath } from '../documents';
import type { EditorRun } from '../editor-run';
import type { Runs } from '../runs/runs';

type Counts = AnswerTo<'tarpit/visitCounts'>;

const NONE: Counts = { most: 0, rows: [] };
/** Shades move with the text by themselves. New ones wait for a pause in typing, so that the view is drawn first. */
const TYPING_PAUSE_MS = 250;

export function registerShading(runs: Runs): vscode.Disposable[] {
  const types = new Map<number | 'never', vscode.TextEditorDecorationType>([
    ['never', decoration({ opacity: '0.4' })],
  ]);
  for (const percent of STRENGTHS) {
    // A background strong enough to compare by would drown the text, so most of the colour is in a line below it.
    const line = { borderColor: tint(percent), borderStyle: 'solid', borderWidth: '0 0 2px' };
    types.set(percent, decoration({ backgroundColor: tint(percent / 5), ...line }));
  }
  const caches = new WeakMap<EditorRun, AnswerCache>();
  const drawn = new WeakMap<vscode.TextEditor, Counts>();

  let typing: ReturnType<typeof setTimeout> | undefined;

  /** Undefined while they are on their way. The shades that are there then stay. */
  function countsFor({ document, visibleRanges }: vscode.TextEditor): Counts | undefined {
    if (!vscode.workspace.getConfiguration('tarpit', document).get('shadeVisits')) return NONE;
    const run = runs.of(document);
    // The live run is about to catch up with the text.
    if (!run) return runs.live?.reads(document.uri) && !runs.live.status?.problem ? undefined : NONE;
    if (!run.state.known || typing) return undefined;
    const answers = caches.get(run) ?? new AnswerCache(run, draw);
    caches.set(run, answers);
    return answers.get('tarpit/visitCounts', {
      path: toAdapterPath(document.uri),
      ...linesToShade(visibleRanges[0]?.start.line ?? 0, visibleRanges.at(-1)?.end.line ?? 0),
    });
  }

  function shade(editor: vscode.TextEditor, { most, rows }: Counts): void {
    const known = runs.current?.state.known;
    for (const [look, type] of types)
      editor.setDecorations(type, rows.filter((row) => shadeOf(row, most, known) === look).map(rangeOfPlace));
  }

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const counts = isProgram(editor.document) ? countsFor(editor) : NONE;
      if (!counts || counts === (drawn.get(editor) ?? NONE)) continue;
      drawn.set(editor, counts);
      shade(editor, counts);
    }
  }

  function waitForPause(): void {
    clearTimeout(typing);
    typing = setTimeout(() => {
      typing = undefined;
      draw();
    }, TYPING_PAUSE_MS);
  }

  return [
    vscode.Disposable.from(...types.values()),
    runs.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    vscode.window.onDidChangeTextEditorVisibleRanges(draw),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (isProgram(document) && contentChanges.length > 0) waitForPause();
      draw();
    }),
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
