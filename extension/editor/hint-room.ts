// Keeps inlay hints out of the way of inline breakpoints.
import * as vscode from 'vscode';
import { NTFJ } from '../documents';

/**
 * VS Code places a breakpoint's dot from the character before it. If a hint comes just before that character, the dot
 * lands on the hint, so the hint gives way.
 */
export function clearOfDots({ uri }: vscode.TextDocument, hints: vscode.InlayHint[]): vscode.InlayHint[] {
  const dots = vscode.debug.breakpoints
    .filter((breakpoint) => breakpoint instanceof vscode.SourceBreakpoint)
    .filter(({ location }) => location.uri.toString() === uri.toString())
    .map(({ location }) => location.range.start);
  return hints.filter(
    ({ position }) =>
      !dots.some(({ line, character }) => line === position.line && character === position.character + 1),
  );
}

/** A change that any provider announces has VS Code ask them all again. */
export function refreshHintsWithBreakpoints(): vscode.Disposable {
  return vscode.languages.registerInlayHintsProvider(NTFJ, {
    onDidChangeInlayHints: (listener) => vscode.debug.onDidChangeBreakpoints(() => void listener()),
    provideInlayHints: () => [],
  });
}
