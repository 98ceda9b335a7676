// One debug session as a run that the view and the editor can show.
import * as vscode from 'vscode';
import type { CustomEvents, LaunchArguments, Place } from '../../debug-adapter/custom-protocol';
import { programPathOf } from '../../languages/cases/case';
import type { LanguageId } from '../../languages/language';
import type { AdapterMessage, Ask } from '../../view/client/adapter-link';
import { nameOfMessage, type RunState, stateAfter, UNSTARTED } from '../../view/client/run-state';
import { fromAdapterPath, isProgram } from '../documents';
import type { EditorRun } from '../editor-run';
import { programOf } from './launch';

export class DebugRun implements EditorRun {
  readonly id: string;
  readonly language: LanguageId;
  readonly program: vscode.Uri;
  state: RunState = UNSTARTED;
  /** Once the session has ended. */
  lastStep: number | undefined;
  /** The URIs of the program and, once it has stopped, of its includes. */
  private files: readonly string[];
  /** The text of each open document when the program was loaded, or when the document was opened later. By URI. */
  private readonly texts = new Map<string, string>();

  constructor(
    readonly session: vscode.DebugSession,
    private readonly onChange: () => void,
  ) {
    this.id = session.id;
    this.language = session.type as LanguageId;
    this.program = programOf(session.configuration as vscode.DebugConfiguration & LaunchArguments);
    this.files = [this.program.toString()];
  }

  readonly ask: Ask = async (name, args) => (await this.session.customRequest(name, args)) as never;

  get markedPlace(): Place | undefined {
    return this.state.phase === 'running' ? undefined : this.state.place;
  }

  get isOutdated(): boolean {
    return vscode.workspace.textDocuments.some(
      (document) =>
        this.reads(document.uri) && this.texts.has(document.uri.toString()) && !this.hasTextOf(document),
    );
  }

  reads(uri: vscode.Uri): boolean {
    return this.files.includes(uri.toString());
  }

  hasTextOf(document: vscode.TextDocument): boolean {
    return this.texts.get(document.uri.toString()) === document.getText();
  }

  follow(message: AdapterMessage): void {
    if (nameOfMessage(message) === 'tarpit/ended')
      this.lastStep = (message.body as CustomEvents['tarpit/ended']).step;
    const before = this.state;
    const state = (this.state = stateAfter(before, message));
    if (state.loads !== before.loads) {
      this.texts.clear();
      this.noteTexts();
    }
    if (state.stops !== before.stops && !state.known) this.explore().catch(() => undefined);
    if (state !== before) this.onChange();
  }

  noteTexts(): void {
    for (const document of vscode.workspace.textDocuments) {
      const key = document.uri.toString();
      if (!this.texts.has(key) && (isProgram(document) || this.reads(document.uri)))
        this.texts.set(key, document.getText());
    }
  }

  /** Asking what is known also starts the look-ahead. */
  private async explore(): Promise<void> {
    const [{ files }] = await Promise.all([
      this.ask('tarpit/facts', undefined),
      this.ask('tarpit/knownRun', undefined),
    ]);
    this.files = files.filter((path) => !programPathOf(path)).map((path) => fromAdapterPath(path).toString());
    this.noteTexts();
  }
}
