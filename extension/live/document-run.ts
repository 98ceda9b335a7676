// The live run of one document: it passes the editor's events to `LiveRun`, and watches the files that the program reads.
import * as vscode from 'vscode';
import type { Place } from '../../debug-adapter/custom-protocol';
import type { LanguageId } from '../../languages/language';
import type { AdapterLauncher, Ask } from '../../view/client/adapter-link';
import type { LiveStatus } from '../../view/client/live-editor';
import { LiveRun } from '../../view/client/live-run';
import type { RunState } from '../../view/client/run-state';
import { showingErrors } from '../commands';
import { fromAdapterPath, hasFileSystem, isProgram, languageIdOf, nameOf, toAdapterPath } from '../documents';
import type { EditorRun } from '../editor-run';
import { CursorTracker } from './cursor-tracker';
import { type EditorServices, ProgramReader } from './program-reader';

let lastId = 0;

export class DocumentRun implements EditorRun, vscode.Disposable {
  readonly id = `live ${++lastId}`;
  readonly language: LanguageId;
  readonly live: LiveRun;
  readonly ask: Ask;

  private lastStatus: LiveStatus | undefined;
  private readonly cursor: CursorTracker;
  private readonly reader: ProgramReader;
  /** By the URI of each folder that has a file of the program. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly listeners: vscode.Disposable[];

  constructor(
    readonly document: vscode.TextDocument,
    host: AdapterLauncher,
    services: EditorServices,
    onChange: () => void,
  ) {
    const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
      (each) => each?.document === document,
    );
    this.language = languageIdOf(document);
    this.cursor = new CursorTracker(document, editor?.selection.active ?? new vscode.Position(0, 0));
    this.reader = new ProgramReader(document, this.cursor, services);
    this.live = new LiveRun(this.id, this.language, host, {
      read: () => this.reader.read(),
      moveCursor: (place) => void showingErrors(() => this.cursor.moveTo(place, document.uri)),
      setInput: (input) => void services.inputs.set(document.uri, input),
      changed: (status) => {
        this.lastStatus = status;
        this.watchFolders();
        onChange();
      },
    });
    this.ask = this.live.ask;
    const refresh = (): void => {
      this.live.refresh();
    };
    this.listeners = [
      vscode.workspace.onDidChangeTextDocument((event) => {
        this.noteEdit(event);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        // An edit also shifts the selection in other editors of the same file.
        if (kind === undefined && textEditor !== vscode.window.activeTextEditor) return;
        this.noteCursor(textEditor, kind === vscode.TextEditorSelectionChangeKind.Mouse);
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.noteFile(uri);
      }),
      services.inputs.onDidChange(refresh),
      vscode.debug.onDidChangeBreakpoints(refresh),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('tarpit')) refresh();
      }),
      vscode.workspace.onDidChangeWorkspaceFolders(refresh),
      vscode.workspace.onDidGrantWorkspaceTrust(refresh),
    ];
  }

  get state(): RunState {
    return this.live.state;
  }

  /** Undefined until the program has first been tried. */
  get status(): LiveStatus | undefined {
    return this.lastStatus && { ...this.lastStatus, include: this.include && nameOf(this.include.uri) };
  }

  /** The included program that has the cursor. */
  get include(): vscode.TextDocument | undefined {
    const { document } = this.cursor;
    return document !== this.document && isProgram(document) ? document : undefined;
  }

  /** The command that has just run, which the cursor stands behind. */
  get markedPlace(): Place | undefined {
    return this.state.phase === 'playing' ? this.state.place : this.lastStatus?.cursor?.place;
  }

  hasTextOf(document: vscode.TextDocument): boolean {
    const loaded = this.live.loadedTextOf(toAdapterPath(document.uri));
    return (
      this.reads(document.uri) && (loaded === undefined ? !document.isDirty : loaded === document.getText())
    );
  }

  /** Whether this is the program or one of its includes. */
  reads(uri: vscode.Uri): boolean {
    const wanted = uri.toString();
    return (
      wanted !== this.reader.caseFile?.toString() && this.files.some((each) => each.toString() === wanted)
    );
  }

  noteCursor(editor: vscode.TextEditor, isByUser = false): void {
    if (!this.reads(editor.document.uri)) return;
    const cause = this.cursor.noteSelection(editor, isByUser);
    if (cause === 'edit') this.live.edited();
    if (cause === 'move') this.live.cursorMoved();
  }

  dispose(): void {
    this.live.setAwake(false);
    vscode.Disposable.from(...this.listeners, ...this.watchers.values()).dispose();
  }

  private get files(): vscode.Uri[] {
    const { caseFile } = this.reader;
    return [
      this.document.uri,
      ...(caseFile ? [caseFile] : []),
      ...this.live.files.map((path) => fromAdapterPath(path)),
    ];
  }

  private noteEdit(event: vscode.TextDocumentChangeEvent): void {
    const { document, contentChanges } = event;
    if (contentChanges.length > 0 && this.reads(document.uri)) {
      this.cursor.noteEdit(event);
      this.live.edited();
    }
    // A saved or reverted text is read from its disk again.
    if (!document.isDirty || !this.reads(document.uri)) this.noteFile(document.uri);
    else if (contentChanges.length === 0) this.live.refresh();
  }

  private noteFile(uri: vscode.Uri): void {
    if (!this.files.some((each) => each.toString() === uri.toString())) return;
    // The program's own changes come as edits, so saving it starts no new run.
    if (uri.toString() !== this.document.uri.toString()) this.reader.noteChange();
    this.live.refresh();
  }

  private watchFolders(): void {
    for (const folder of this.files.filter(hasFileSystem).map((uri) => vscode.Uri.joinPath(uri, '..'))) {
      if (this.watchers.has(folder.toString())) continue;
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '*'));
      for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) {
        event((uri) => {
          this.noteFile(uri);
        });
      }
      this.watchers.set(folder.toString(), watcher);
    }
  }
}
