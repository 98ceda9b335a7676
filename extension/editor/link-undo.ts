// Makes one Undo take back an edit together with the linking that followed it, and one Redo bring back both.
//
// Linking joins the undo step of plain typing by itself. But a paste, a cut or a save closes its step, and an extension
// cannot open it again. So the texts that stood between an edit and its linking are noted, and an Undo or a Redo that
// arrives at one is repeated.
import * as vscode from 'vscode';

const REPEATS = {
  [vscode.TextDocumentChangeReason.Undo]: 'undo',
  [vscode.TextDocumentChangeReason.Redo]: 'redo',
};

export class LinkUndo implements vscode.Disposable {
  private readonly unlinked = new WeakMap<vscode.TextDocument, Set<string>>();
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document, reason }) => {
    if (reason === undefined || document !== vscode.window.activeTextEditor?.document) return;
    if (this.unlinked.get(document)?.has(fingerprintOf(document)))
      void vscode.commands.executeCommand(REPEATS[reason]);
  });

  /** Call just before the document is linked. */
  noteUnlinked(document: vscode.TextDocument): void {
    this.unlinked.set(
      document,
      (this.unlinked.get(document) ?? new Set<string>()).add(fingerprintOf(document)),
    );
  }

  dispose(): void {
    this.listener.dispose();
  }
}

/** The length and the FNV-1a hash, since a copy of each text would be too much to keep. */
function fingerprintOf(document: vscode.TextDocument): string {
  const text = document.getText();
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length} ${hash}`;
}
