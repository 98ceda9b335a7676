// Shows in the editor where the run is: a box around the command or proof line, and the value beside it.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { showingErrors } from '../commands';
import type { Interceptor } from '../debug/relay';
import { fromAdapterPath, LANGUAGES, rangeOfPlace, sourceColumnFor } from '../documents';
import type { Runs } from '../runs/runs';

/**
 * VS Code selects a frame's range and leaves the cursor at its end, where a new breakpoint or logpoint would land on the
 * next command. The box shows the range instead.
 */
export function withoutSelection(): Interceptor {
  return {
    onMessage(message) {
      if (!('command' in message) || message.command !== 'stackTrace' || !message.success) return;
      for (const frame of (message as DebugProtocol.StackTraceResponse).body.stackFrames) {
        frame.endLine = frame.endColumn = undefined;
      }
    },
  };
}

/** Marks what is about to run. VS Code marks a whole line, which may be the whole program, and nothing during a play. */
export function registerCurrentCommand(runs: Runs): vscode.Disposable[] {
  const box = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('tarpit.currentCommandBackground'),
    outline: '2px solid',
    outlineColor: new vscode.ThemeColor('tarpit.currentCommandBorder'),
    borderRadius: '2px',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  // The live run's mark moves with each keystroke, so it is quieter.
  const tint = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('tarpit.currentCommandBackground'),
    outline: '1px solid color-mix(in srgb, var(--vscode-tarpit-currentCommandBorder) 55%, transparent)',
    borderRadius: '2px',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const marked = new WeakMap<vscode.TextEditor, string>();
  let lastOpened: string | undefined;

  function mark(): void {
    const [phase, place] = [runs.current?.state.phase, runs.current?.markedPlace];
    const uri = place?.source.path ? fromAdapterPath(place.source.path) : undefined;
    let isShown = false;
    for (const editor of vscode.window.visibleTextEditors) {
      const isHere = editor.document.uri.toString() === uri?.toString();
      const range = place && isHere && runs.of(editor.document) ? rangeOfPlace(place) : undefined;
      const look = runs.live && phase !== 'playing' ? tint : box;
      // Each call is a message to the window, and most changes of a run leave the mark where it is.
      const wanted = range ? JSON.stringify([look.key, range, editor.document.version]) : '';
      if (wanted !== (marked.get(editor) ?? ''))
        for (const each of [box, tint]) editor.setDecorations(each, range && each === look ? [range] : []);
      marked.set(editor, wanted);
      if (range && phase === 'playing')
        editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      isShown ||= isHere;
    }
    // A play follows the run into another file, but leaves the user free to look elsewhere.
    const playingIn = phase === 'playing' ? uri : undefined;
    if (playingIn && !isShown && playingIn.toString() !== lastOpened) {
      const options = { viewColumn: sourceColumnFor(playingIn), preserveFocus: true };
      void showingErrors(() => vscode.window.showTextDocument(playingIn, options));
    }
    lastOpened = playingIn?.toString();
  }

  return [
    vscode.Disposable.from(box, tint),
    runs.onDidChange(mark),
    vscode.window.onDidChangeVisibleTextEditors(mark),
    vscode.languages.registerInlineValuesProvider(LANGUAGES, {
      async provideInlineValues(document, _viewport, { stoppedLocation }) {
        const run = runs.debugged;
        if (run?.state.phase !== 'paused') return [];
        const { text } = await run.ask('tarpit/inlineValue', undefined);
        return [new vscode.InlineValueText(document.lineAt(stoppedLocation.start.line).range, text)];
      },
    }),
  ];
}
