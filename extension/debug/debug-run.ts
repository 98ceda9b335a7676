// One debug session as a run that the view and the editor can show.
import * as vscode from 'vscode';
import type { Place } from '../../debug-adapter/custom-protocol';
import type { LanguageId } from '../../languages/load';
import type { AdapterMessage, Ask } from '../../view/client/adapter-link';
import { type RunState, stateAfter, UNSTARTED } from '../../view/client/run-state';
import { isProgram } from '../documents';
import type { EditorRun } from '../editor-run';

export class DebugRun implements EditorRun {
  readonly id: string;
  readonly language: LanguageId;
  state: RunState = UNSTARTED;
  /** The text of each open document when the program was loaded, or when the document was opened later. By URI. */
  private readonly texts = new Map<string, string>();

  constructor(readonly session: vscode.DebugSession) {
    this.id = session.id;
    this.language = session.type as LanguageId;
  }

  readonly ask: Ask = async (name, args) => (await this.session.customRequest(name, args)) as never;

  get markedPlace(): Place | undefined {
    return this.state.phase === 'running' ? undefined : this.state.place;
  }

  hasTextOf(document: vscode.TextDocument): boolean {
    return this.texts.get(document.uri.toString()) === document.getText();
  }

  /** Returns whether the state changed. */
  follow(message: AdapterMessage): boolean {
    const before = this.state;
    const state = (this.state = stateAfter(before, message));
    if (state.loads !== before.loads) {
      this.texts.clear();
      for (const document of vscode.workspace.textDocuments) this.noteText(document);
    }
    // The adapter looks ahead only once it has been asked to.
    if (state.stops !== before.stops && !state.known)
      this.ask('tarpit/knownRun', undefined).catch(() => undefined);
    return state !== before;
  }

  noteText(document: vscode.TextDocument): void {
    const key = document.uri.toString();
    if (isProgram(document) && !this.texts.has(key)) this.texts.set(key, document.getText());
  }
}
