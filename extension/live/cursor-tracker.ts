// Tells the user's moves of the cursor from those that come with an edit or a travel, which VS Code reports alike.
import * as vscode from 'vscode';
import type { Place } from '../../debug-adapter/custom-protocol';
import { fromAdapterPath, rangeOfPlace, sourceColumnFor } from '../documents';

export class CursorTracker {
  /** The offsets at which the last edit may leave the cursor. */
  private afterEdit: readonly { readonly from: number; readonly to: number }[] = [];
  /** Where travels have put the cursor. VS Code may report one after the next has been made. */
  private placed: vscode.Position[] = [];
  private offset = 0;

  constructor(
    public document: vscode.TextDocument,
    public position: vscode.Position,
  ) {
    this.put(document, position);
  }

  /** Keeps the cursor at its place in the text, until VS Code says where it is. */
  noteEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document !== this.document) return;
    const ranges = [];
    let shift = 0;
    let { offset } = this;
    for (const { rangeOffset, rangeLength, text } of contentChanges.toSorted(
      (a, b) => a.rangeOffset - b.rangeOffset,
    )) {
      const range = { from: rangeOffset + shift, to: rangeOffset + shift + text.length };
      if (rangeOffset <= this.offset)
        offset = range.to + Math.max(0, this.offset - rangeOffset - rangeLength);
      shift += text.length - rangeLength;
      ranges.push(range);
    }
    this.afterEdit = ranges;
    this.put(document, document.positionAt(offset));
  }

  /** Undefined if it is where it was known to be, or where a travel put it. */
  noteSelection(
    { document, selection: { active } }: vscode.TextEditor,
    isByUser: boolean,
  ): 'edit' | 'move' | undefined {
    const { afterEdit } = this;
    const echo = isByUser ? -1 : this.placed.findIndex((each) => each.isEqual(active));
    this.placed = echo < 0 ? [] : this.placed.slice(echo + 1);
    this.afterEdit = [];
    if (echo >= 0 || (document === this.document && active.isEqual(this.position))) return undefined;
    const isSameDocument = document === this.document;
    this.put(document, active);
    return isSameDocument && afterEdit.some(({ from, to }) => from <= this.offset && this.offset <= to)
      ? 'edit'
      : 'move';
  }

  /** To the end of the place, or with none to the start of the program. The focus stays where it is. */
  async moveTo(place: Place | undefined, program: vscode.Uri): Promise<void> {
    const uri = place?.source.path === undefined ? program : fromAdapterPath(place.source.path);
    const position = place ? rangeOfPlace(place).end : new vscode.Position(0, 0);
    const selection = new vscode.Selection(position, position);
    const isOfFile = ({ document }: vscode.TextEditor): boolean => document.uri.toString() === uri.toString();
    const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
      (each) => each && isOfFile(each),
    );
    const document = editor?.document ?? (await vscode.workspace.openTextDocument(uri));
    this.put(document, position);
    this.placed.push(position);
    if (editor) {
      editor.selection = selection;
      editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    } else {
      await vscode.window.showTextDocument(document, {
        selection,
        viewColumn: sourceColumnFor(uri),
        preserveFocus: true,
      });
    }
  }

  private put(document: vscode.TextDocument, position: vscode.Position): void {
    [this.document, this.position, this.offset] = [document, position, document.offsetAt(position)];
  }
}
