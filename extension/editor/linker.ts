// Keeps labelled jumps linked in VS Code's documents, by the rules of view/client/linking.ts. Besides when typing pauses,
// a document is linked before a debug session loads it, and when it is saved.
import * as vscode from 'vscode';
import type { LinkEdits } from '../../language-server/custom-protocol';
import {
  isTypingJump,
  LINK_PAUSE_MS,
  type Linking,
  linkingOf,
  mayHaveLabels,
} from '../../view/client/linking';
import { NTFJ, openDocumentAt, unsavedBuffers } from '../documents';
import type { LanguageServer } from './language-server';
import { LinkUndo } from './link-undo';

export class Linker implements vscode.Disposable {
  private readonly answers = new WeakMap<
    vscode.TextDocument,
    { version: number; answer: Promise<LinkEdits> }
  >();
  /** The documents that the user has edited since they were last linked. */
  private readonly due = new Set<vscode.TextDocument>();
  /** The version that Auto Save wrote while the cursor was in an operand. It is still to be linked. */
  private readonly savedUnlinked = new WeakMap<vscode.TextDocument, number>();
  /**
   * VS Code applies a save's edits without checking the document's version, so beside those of `link` an operand would be
   * written twice. Each therefore gives way to the other: to a `link` that is under way, or to the version that a save links.
   */
  private readonly underWay = new WeakMap<vscode.TextDocument, Promise<void>>();
  private readonly linkedBySave = new WeakMap<vscode.TextDocument, number>();
  private readonly undo = new LinkUndo();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly listeners = [
    this.undo,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
      if (contentChanges.length === 0 || !this.isOnFor(document)) return;
      // An edit after an Undo would wipe out what Redo could bring back.
      if (reason === undefined) this.due.add(document);
      else this.due.delete(document);
      this.linkAfterPause();
    }),
    vscode.window.onDidChangeTextEditorSelection(() => {
      this.linkAfterPause();
    }),
    vscode.window.onDidChangeActiveTextEditor(() => {
      this.linkAfterPause();
    }),
    vscode.workspace.onWillSaveTextDocument((event) => {
      if (this.isOnFor(event.document)) event.waitUntil(this.editsOnSave(event));
    }),
    vscode.workspace.onDidSaveTextDocument((document) => this.linkedBySave.delete(document)),
  ];

  constructor(private readonly server: LanguageServer) {}

  /** What runs in the document's place. A text that is not linked for it comes with a warning if it needs to be. */
  async linkingOf(document: vscode.TextDocument): Promise<Linking> {
    const answer = await this.answerFor(document);
    return linkingOf(document.getText(), answer, this.keepsLinked(document));
  }

  /** As `unsavedBuffers`, but linked. */
  async buffers(): Promise<Record<string, string>> {
    const buffers = unsavedBuffers();
    for (const path of Object.keys(buffers)) {
      const document = openDocumentAt(path);
      if (document && this.isOnFor(document)) buffers[path] = (await this.linkingOf(document)).text;
    }
    return buffers;
  }

  /** So that the places of a debug session are those on screen. */
  async linkUnsaved(): Promise<void> {
    for (const document of vscode.workspace.textDocuments) {
      if (this.keepsLinked(document)) await this.link(document);
    }
  }

  /** Does nothing if the document changes first. */
  async link(document: vscode.TextDocument): Promise<void> {
    const edits = textEditsOf(await this.answerFor(document));
    if (edits.length === 0 || this.linkedBySave.get(document) === document.version) return;
    const linking =
      this.underWay.get(document) ??
      this.apply(document, edits).finally(() => this.underWay.delete(document));
    this.underWay.set(document, linking);
    await linking;
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private async apply(document: vscode.TextDocument, edits: vscode.TextEdit[]): Promise<void> {
    // Linking that the user asks for is an edit of its own.
    const followsEdit = this.keepsLinked(document);
    if (followsEdit) this.undo.noteUnlinked(document);
    const editor = vscode.window.visibleTextEditors.find((each) => each.document === document);
    if (editor) {
      const replaceAll = (builder: vscode.TextEditorEdit): void => {
        for (const { range, newText } of edits) builder.replace(range, newText);
      };
      // With no undo stop before it, it joins the typing that made it necessary.
      await editor.edit(replaceAll, { undoStopBefore: !followsEdit, undoStopAfter: true });
    } else {
      const edit = new vscode.WorkspaceEdit();
      edit.set(document.uri, edits);
      await vscode.workspace.applyEdit(edit);
    }
  }

  /** Whether it is on, and the text is the result of an edit. */
  private keepsLinked(document: vscode.TextDocument): boolean {
    return (
      this.isOnFor(document) && (document.isDirty || this.savedUnlinked.get(document) === document.version)
    );
  }

  private isOnFor(document: vscode.TextDocument): boolean {
    return (
      isNtfj(document) && vscode.workspace.getConfiguration('tarpit', document).get('ntfj.autoLink', true)
    );
  }

  /** For the text that the document has when it resolves. */
  private async answerFor(document: vscode.TextDocument): Promise<LinkEdits> {
    for (;;) {
      const { version, uri } = document;
      if (!isNtfj(document) || !mayHaveLabels(document.getText())) return { edits: [] };
      let known = this.answers.get(document);
      if (known?.version !== version) {
        const answer = this.server
          .request('tarpit/link', { uri: uri.toString() })
          .catch(() => ({ edits: [] }));
        this.answers.set(document, (known = { version, answer }));
      }
      const answer = await known.answer;
      if (document.version === version) return answer;
    }
  }

  private linkAfterPause(): void {
    clearTimeout(this.timer);
    if (this.due.size > 0) this.timer = setTimeout(() => void this.linkDue(), LINK_PAUSE_MS);
  }

  private async linkDue(): Promise<void> {
    for (const document of [...this.due]) {
      const { version } = document;
      const { edits } = await this.linkingOf(document);
      if (document.version !== version || isUnderCursor(document, edits, 'jump')) continue;
      this.due.delete(document);
      if (edits.length > 0) await this.link(document);
    }
  }

  private async editsOnSave({
    document,
    reason,
  }: vscode.TextDocumentWillSaveEvent): Promise<vscode.TextEdit[]> {
    const edits = textEditsOf(await this.answerFor(document));
    const linking = this.underWay.get(document);
    if (linking) return linking.then(() => []);
    // Auto Save comes in the middle of typing. It saves again once the cursor has left and the jump is linked.
    const isTyping =
      reason === vscode.TextDocumentSaveReason.AfterDelay && isUnderCursor(document, edits, 'operand');
    if (isTyping) this.savedUnlinked.set(document, document.version);
    if (isTyping || edits.length === 0) return [];
    if (this.keepsLinked(document)) this.undo.noteUnlinked(document);
    this.linkedBySave.set(document, document.version);
    return edits;
  }
}

function isNtfj(document: vscode.TextDocument): boolean {
  return vscode.languages.match(NTFJ, document) > 0;
}

function textEditsOf({ edits }: LinkEdits): vscode.TextEdit[] {
  return edits.map(({ range: { start, end }, newText }) =>
    vscode.TextEdit.replace(new vscode.Range(start.line, start.character, end.line, end.character), newText),
  );
}

function isUnderCursor(
  document: vscode.TextDocument,
  edits: Linking['edits'],
  reach: 'jump' | 'operand',
): boolean {
  const editor = vscode.window.activeTextEditor;
  return (
    editor?.document === document &&
    editor.selections.some(({ active }) => isTypingJump(edits, active, document.lineAt(active).text, reach))
  );
}
