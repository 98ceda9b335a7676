// Keeps labelled jumps linked while an NTFJ program is edited.
//
// The language server works out the edits. Whatever runs an unsaved text gets it with those edits made, at once. The
// document itself gets them when typing pauses, before a debug session loads it, and when it is saved. They wait while the
// cursor is inside a jump that they would change. A file that has not been edited is left as it is.
import * as vscode from 'vscode';
import type { LinkEdits } from '../../language-server/custom-protocol';
import { applyEdits } from '../../languages/common/edits';
import { SourceFile } from '../../languages/common/source';
import type { Warning } from '../../view/client/live-editor';
import { NTFJ, openDocumentAt, unsavedBuffers } from '../documents';
import type { LanguageServer } from './language-server';
import { LinkUndo } from './link-undo';

export interface Linking {
  /** Those that are still to be made in the document. */
  readonly edits: readonly vscode.TextEdit[];
  /** With the edits made. */
  readonly text: string;
  readonly warning?: Warning;
}

const PAUSE_MS = 250;
/** From an operand's start to a cursor that is inside it, or before the end of the label after it. */
const IN_OPERAND = /^[^\s^]*$/;
const IN_JUMP = /^[^\s^]*(\^\s*(-|->[\p{L}\p{M}\p{Nd}_-]*)?)?$/u;

export class Linker implements vscode.Disposable {
  private readonly answers = new WeakMap<
    vscode.TextDocument,
    { version: number; answer: Promise<LinkEdits> }
  >();
  private readonly linkedTexts = new WeakMap<LinkEdits, string>();
  /** The documents that the user has edited since they were last linked. */
  private readonly due = new Set<vscode.TextDocument>();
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
  ];

  constructor(private readonly server: LanguageServer) {}

  /** What runs in the document's place. A text that is not linked for it comes with a warning if it needs to be. */
  async linkingOf(document: vscode.TextDocument): Promise<Linking> {
    const answer = await this.answerFor(document);
    const text = document.getText();
    const warning = answer.refusal === undefined ? undefined : { text: answer.refusal };
    if (answer.edits.length === 0) return { edits: [], text, warning };
    if (!this.isOnFor(document) || !document.isDirty)
      return {
        edits: [],
        text,
        warning: { text: 'Some jumps do not reach their labels.', offersToLink: true },
      };
    const edits = textEditsOf(answer);
    const linked = this.linkedTexts.get(answer) ?? withEdits(document, edits);
    this.linkedTexts.set(answer, linked);
    return { edits, text: linked, warning };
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
      if (document.isDirty && this.isOnFor(document)) await this.link(document);
    }
  }

  /** Does nothing if the document changes first. */
  async link(document: vscode.TextDocument): Promise<void> {
    const edits = textEditsOf(await this.answerFor(document));
    if (edits.length === 0) return;
    if (document.isDirty) this.undo.noteUnlinked(document);
    const editor = vscode.window.visibleTextEditors.find((each) => each.document === document);
    if (editor) {
      const replaceAll = (builder: vscode.TextEditorEdit): void => {
        for (const { range, newText } of edits) builder.replace(range, newText);
      };
      // With no undo stop before it, it joins the typing that made it necessary.
      await editor.edit(replaceAll, { undoStopBefore: !document.isDirty, undoStopAfter: true });
    } else {
      const edit = new vscode.WorkspaceEdit();
      edit.set(document.uri, edits);
      await vscode.workspace.applyEdit(edit);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.listeners).dispose();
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
      if (!isNtfj(document) || !document.getText().includes('->')) return { edits: [] };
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
    if (this.due.size > 0) this.timer = setTimeout(() => void this.linkDue(), PAUSE_MS);
  }

  private async linkDue(): Promise<void> {
    for (const document of [...this.due]) {
      const { version } = document;
      const { edits } = await this.linkingOf(document);
      if (document.version !== version || isUnderCursor(document, edits, IN_JUMP)) continue;
      this.due.delete(document);
      if (edits.length > 0) await this.link(document);
    }
  }

  private async editsOnSave({
    document,
    reason,
  }: vscode.TextDocumentWillSaveEvent): Promise<vscode.TextEdit[]> {
    const edits = textEditsOf(await this.answerFor(document));
    // Auto Save comes in the middle of typing. It saves again once the cursor has left and the jump is linked.
    const isTyping =
      reason === vscode.TextDocumentSaveReason.AfterDelay && isUnderCursor(document, edits, IN_OPERAND);
    if (isTyping || edits.length === 0) return [];
    if (document.isDirty) this.undo.noteUnlinked(document);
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

function withEdits(document: vscode.TextDocument, edits: readonly vscode.TextEdit[]): string {
  const file = new SourceFile('', document.getText());
  const spanOf = ({ start, end }: vscode.Range): { file: SourceFile; start: number; end: number } => ({
    file,
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  });
  return applyEdits(
    file.text,
    edits.map(({ range, newText }) => ({ span: spanOf(range), text: newText })),
  );
}

function isUnderCursor(
  document: vscode.TextDocument,
  edits: readonly vscode.TextEdit[],
  reach: RegExp,
): boolean {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document !== document) return false;
  return editor.selections.some(({ active }) => {
    const last = edits.findLast(({ range }) =>
      range.isEmpty ? range.start.isBeforeOrEqual(active) : range.start.isBefore(active),
    );
    return (
      last?.range.start.line === active.line && reach.test(document.getText(last.range.with({ end: active })))
    );
  });
}
