import * as vscode from 'vscode';
import { askQuietly, type Sessions } from '../debug/sessions';
import { isProgram, rangeOf, toAdapterPath } from '../documents';
import { Refresher } from '../refresher';
import type { RunTexts } from './run-texts';

/** Shades each command or proof line on screen by how often it runs, and dims what never does. */
export function registerShading(sessions: Sessions, texts: RunTexts): vscode.Disposable[] {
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
  const drawn = new WeakMap<vscode.TextEditor, string>();

  async function shade(editor: vscode.TextEditor): Promise<void> {
    const { document, visibleRanges } = editor;
    const isOn = vscode.workspace.getConfiguration('tarpit', document).get('shadeVisits');
    const session = isOn ? texts.sessionFor(document) : undefined;
    const { launch, run, phase } = sessions.stateOf(session) ?? {};
    const line = Math.max(0, Math.floor((visibleRanges[0]?.start.line ?? 0) / PAGE) - 1) * PAGE + 1;
    const endLine = (Math.floor((visibleRanges.at(-1)?.end.line ?? 0) / PAGE) + 2) * PAGE;
    const wanted = run ? JSON.stringify([launch, run, line, endLine]) : '';
    if (wanted === (drawn.get(editor) ?? '') || (run && phase === 'running')) return;
    const path = toAdapterPath(document.uri);
    const counts =
      session && run && (await askQuietly(session, 'tarpit/visitCounts', { path, line, endLine }));
    drawn.set(editor, counts ? wanted : '');

    const { most = 0, rows = [] } = counts ?? {};
    const typeFor = (count: number): vscode.TextEditorDecorationType | undefined => {
      // Until the run is known to its end, a command may yet get its turn.
      if (count === 0) return run?.state === 'ends' ? never : undefined;
      const heat = Math.log(count) / Math.log(Math.max(most, HOT));
      return shades[Math.ceil(heat * (shades.length - 1))];
    };
    for (const type of [never, ...shades]) {
      editor.setDecorations(type, rows.filter(({ count }) => typeFor(count) === type).map(rangeOf));
    }
  }

  const refresher = new Refresher(async () => {
    await Promise.all(
      vscode.window.visibleTextEditors.filter(({ document }) => isProgram(document)).map(shade),
    );
  });
  const refresh = (): void => {
    refresher.request();
  };
  return [
    vscode.Disposable.from(never, ...shades),
    sessions.onDidChange(refresh),
    vscode.window.onDidChangeVisibleTextEditors(refresh),
    vscode.window.onDidChangeTextEditorVisibleRanges(refresh),
    vscode.workspace.onDidChangeTextDocument(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  ];
}

/** The first is for a single visit. The others divide the counts up to the highest on a logarithmic scale. */
const STRENGTHS = [18, 40, 60, 80, 100];
/** The strongest shade is not for a handful of visits, even if nothing has more. */
const HOT = 20;
/** In lines. The pages on screen are shaded, and one on each side. */
const PAGE = 100;

function tint(percent: number): string {
  return `color-mix(in srgb, var(--vscode-tarpit-visitShade) ${percent}%, transparent)`;
}

function decoration(look: vscode.DecorationRenderOptions): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    ...look,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
