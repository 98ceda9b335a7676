// A run as the editor's commands and decorations see it, whether it is a debug session or the live run.
import type * as vscode from 'vscode';
import type { Place } from '../debug-adapter/custom-protocol';
import type { RunSource } from '../view/client/run-state';

export interface EditorRun extends RunSource {
  /** The command or proof line that gets a box. */
  readonly markedPlace: Place | undefined;
  /** A run keeps the text that it loaded, so its places are good only in a document that still has that text. */
  hasTextOf(document: vscode.TextDocument): boolean;
}
