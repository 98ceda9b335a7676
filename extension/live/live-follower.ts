// Chooses the program that runs live: the one in the active editor, or the one that includes that file.
import * as vscode from 'vscode';
import type { AdapterLauncher } from '../../view/client/adapter-link';
import type { DebugRun } from '../debug/debug-run';
import { isOtherVersion, isProgram } from '../documents';
import { DocumentRun } from './document-run';
import type { EditorServices } from './program-reader';

export class LiveFollower implements vscode.Disposable {
  private current: DocumentRun | undefined;
  private isAwake = false;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      this.followEditor();
      if (editor) this.current?.noteCursor(editor);
    }),
    // A change of a document's language comes as this event too.
    vscode.workspace.onDidOpenTextDocument(() => {
      this.followEditor();
    }),
    vscode.window.tabGroups.onDidChangeTabs(() => {
      this.followEditor();
    }),
  ];

  readonly onDidChange = this.changed.event;

  constructor(
    private readonly host: AdapterLauncher,
    private readonly services: EditorServices,
  ) {
    this.followEditor();
  }

  /** Undefined while it sleeps, or no program is open. */
  get run(): DocumentRun | undefined {
    return this.isAwake ? this.current : undefined;
  }

  setAwake(isAwake: boolean): void {
    if (isAwake === this.isAwake) return;
    this.isAwake = isAwake;
    this.current?.live.setAwake(isAwake);
    this.changed.fire();
  }

  follow(document: vscode.TextDocument | undefined): void {
    if (document === this.current?.document && document?.languageId === this.current?.language) return;
    const fire = (): void => {
      this.changed.fire();
    };
    this.current?.dispose();
    this.current = document && new DocumentRun(document, this.host, this.services, fire);
    this.current?.live.setAwake(this.isAwake);
    fire();
  }

  /** Goes on from where a debug session ended, unless the user has turned to another program. */
  takeOver(ended: DebugRun): void {
    const active = vscode.window.activeTextEditor?.document;
    const program = vscode.workspace.textDocuments.find(
      ({ uri }) => uri.toString() === ended.program.toString(),
    );
    if (!program || !isProgram(program) || (active && isProgram(active) && !ended.reads(active.uri))) return;
    this.follow(program);
    // In a text that has changed, that step would be an unrelated moment.
    if (ended.lastStep !== undefined && !ended.isOutdated) this.current?.live.showStep(ended.lastStep);
  }

  dispose(): void {
    this.current?.dispose();
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }

  /** Beside any other kind of file, the last program stays as long as it is open. */
  private followEditor(): void {
    const { activeTextEditor: active, visibleTextEditors } = vscode.window;
    const canRun = (document: vscode.TextDocument): boolean =>
      isProgram(document) && !isOtherVersion(document.uri);
    const kept = this.current && isStillOpen(this.current) ? this.current : undefined;
    if (active && kept?.reads(active.document.uri)) return;
    if (active && canRun(active.document)) this.follow(active.document);
    else if (!kept) this.follow(visibleTextEditors.map(({ document }) => document).find(canRun));
  }
}

/** A preview tab gives way to an include that a travel opens, so a tab of any of its files will do. */
function isStillOpen(run: DocumentRun): boolean {
  const { document, language } = run;
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const isShown =
    vscode.window.visibleTextEditors.some((editor) => editor.document === document) ||
    tabs.some(({ input }) => input instanceof vscode.TabInputText && run.reads(input.uri));
  return isShown && !document.isClosed && document.languageId === language;
}
