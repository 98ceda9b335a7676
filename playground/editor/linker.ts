// Keeps labelled jumps linked while the program is edited, by the rules of view/client/linking.ts.
import { isolateHistory, undoDepth } from '@codemirror/commands';
import { Annotation, type Transaction } from '@codemirror/state';
import type { LinkEdits } from '../../language-server/custom-protocol';
import {
  isTypingJump,
  LINK_PAUSE_MS,
  type Linking,
  linkingOf,
  mayHaveLabels,
} from '../../view/client/linking';
import type { ServerClient } from './server-client';
import type { SourceEditor } from './source-editor';

/** Marks the linker's own transactions. They change nothing of what runs. */
export const BY_LINKER = Annotation.define<true>();

export class PageLinker {
  private known: { readonly text: string; readonly answer: Promise<LinkEdits | undefined> } | undefined;
  /** The user has edited the text since it was last linked. */
  private isDue = false;
  private timer: number | undefined;

  constructor(
    private readonly editor: SourceEditor,
    private readonly server: ServerClient,
    /** `linking` may now have a warning that it lacked. */
    private readonly onLateAnswer: () => void,
  ) {}

  /** For the text that the program has when it resolves. */
  async linking(): Promise<Linking> {
    const { main } = this.editor;
    // A text as it was opened runs as it stands, so its first run does not wait for the server to start.
    if (!this.known && undoDepth(main.state) === 0 && mayHaveLabels(main.text)) {
      void this.answer().then(this.onLateAnswer);
      return { edits: [], text: main.text };
    }
    const answer = await this.answer();
    return linkingOf(main.text, answer, undoDepth(main.state) > 0);
  }

  follow(transaction: Transaction): void {
    if (transaction.annotation(BY_LINKER) || !(transaction.docChanged || transaction.selection)) return;
    // An edit after an Undo would wipe out what Redo could bring back.
    if (transaction.docChanged)
      this.isDue = !transaction.isUserEvent('undo') && !transaction.isUserEvent('redo');
    this.linkAfterPause();
  }

  /** The dialect has changed, and with it what each jump must count. */
  forget(): void {
    this.known = undefined;
    this.isDue = true;
    this.linkAfterPause();
  }

  /** As an edit of the user's own. */
  async linkNow(): Promise<void> {
    const { main } = this.editor;
    const { edits } = await this.answer();
    this.editor.dispatch(main, { changes: main.changesOf(edits), annotations: isolateHistory.of('full') });
  }

  private async answer(): Promise<LinkEdits> {
    const { main } = this.editor;
    for (;;) {
      const { text, uri } = main;
      if (!mayHaveLabels(text)) return { edits: [] };
      if (this.known?.text !== text)
        this.known = { text, answer: this.server.ask(main, 'tarpit/link', { uri }) };
      const { known } = this;
      const answer = await known.answer;
      if (main.text === text && this.known === known) return answer ?? { edits: [] };
    }
  }

  private linkAfterPause(): void {
    window.clearTimeout(this.timer);
    if (this.isDue) this.timer = window.setTimeout(() => void this.linkDue(), LINK_PAUSE_MS);
  }

  private async linkDue(): Promise<void> {
    const { main, view } = this.editor;
    const before = main.state.doc;
    const { edits } = await this.linking();
    const { doc } = main.state;
    if (doc !== before || !this.isDue) return;
    // A phone's keyboard composes each word, and an edit from outside would break that off.
    if (view.composing) {
      this.linkAfterPause();
      return;
    }
    if (isTypingJump(edits, main.cursor, doc.line(main.cursor.line + 1).text)) return;
    this.isDue = false;
    if (edits.length === 0) return;
    this.editor.dispatch(main, {
      changes: main.changesOf(edits),
      // The history joins this kind of event to the one before it, so one Undo takes back the typing and its linking.
      userEvent: 'input.type.compose',
      annotations: [BY_LINKER.of(true), isolateHistory.of('after')],
    });
  }
}
