// Keeps the Testing view's list as the case files are: a row for each program, and under it one for each case.
import * as vscode from 'vscode';
import { type Case, isPassedOver } from '../../languages/cases/case';
import { type CaseFile, parseCases } from '../../languages/cases/read';
import { describePosition } from '../../languages/common/source';
import { visible } from '../../languages/common/wording';
import { messageOf } from '../../languages/common/errors';
import { hasFileSystem, isOtherVersion, isProgram, nameOf } from '../documents';
import { caseFileOf, filesAt, isCaseFile, programOfCases, rangeOfSpan, sourceAt } from './case-files';

/** A program and its cases, as they stood when they were read. */
export interface Suite {
  readonly item: vscode.TestItem;
  readonly program: vscode.Uri;
  readonly cases: readonly { readonly item: vscode.TestItem; readonly testCase: Case }[];
  /** What keeps all of the cases from running. */
  readonly problems: readonly Problem[];
}

export interface Problem {
  readonly message: string;
  readonly location?: vscode.Location;
}

export class CaseTree implements vscode.Disposable {
  /** By the id of the program's row. */
  private readonly suites = new Map<string, Suite>();
  /** One at a time, so that an earlier reading never replaces a later one. */
  private reading = Promise.resolve();
  private scanning: Promise<void> | undefined;
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly listeners: vscode.Disposable[];

  /** Any file was saved, made or deleted, and the list has followed. */
  readonly onDidChangeFile = this.changed.event;

  constructor(private readonly controller: vscode.TestController) {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher('**/*');
    controller.resolveHandler = () => this.scan();
    controller.refreshHandler = () => this.scanAgain();
    this.listeners = [
      watcher,
      watcher.onDidCreate((uri) => this.noteChange(uri, true)),
      watcher.onDidChange((uri) => this.noteChange(uri)),
      watcher.onDidDelete((uri) => this.noteChange(uri)),
      // The watcher covers only the workspace's folders.
      workspace.onDidSaveTextDocument(({ uri }) => this.noteChange(uri)),
      workspace.onDidChangeTextDocument(
        ({ document }) => isCaseFile(document.uri) && this.noteDocument(document),
      ),
      workspace.onDidOpenTextDocument((document) => this.noteDocument(document)),
      workspace.onDidChangeWorkspaceFolders(() => this.scanAgain()),
    ];
    for (const document of workspace.textDocuments) void this.noteDocument(document);
  }

  get all(): Suite[] {
    return [...this.suites.values()].sort((a, b) => a.item.label.localeCompare(b.item.label));
  }

  /** The suites and cases that a request names, read anew. */
  async select({ include, exclude = [] }: vscode.TestRunRequest): Promise<Suite[]> {
    if (!include) await this.scan();
    const [wanted, unwanted] = [include, exclude].map((items) => items && new Set(items.map(({ id }) => id)));
    const programs = include && new Set(include.map((item) => (item.parent ?? item).id));
    const isChosen = ({ item }: Suite): boolean =>
      (programs?.has(item.id) ?? true) && !unwanted?.has(item.id);
    for (const { program } of this.all.filter(isChosen)) await this.read(caseFileOf(program));
    return this.all.filter(isChosen).map((suite) => ({
      ...suite,
      cases: suite.cases.filter(
        ({ item }) =>
          (!wanted || wanted.has(suite.item.id) || wanted.has(item.id)) && !unwanted?.has(item.id),
      ),
    }));
  }

  read(caseFile: vscode.Uri): Promise<void> {
    return (this.reading = this.reading.then(async () => {
      const program = programOfCases(caseFile);
      try {
        const source = await sourceAt(caseFile);
        if (source) this.show(program, parseCases(source), await exists(program));
        else this.remove(program);
      } catch (error) {
        this.put(program, [], [{ message: `Cannot read ${nameOf(caseFile)}: ${messageOf(error)}` }]);
      }
    }));
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }

  private scan(): Promise<void> {
    return (this.scanning ??= this.readAllAt(vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? []));
  }

  private async scanAgain(): Promise<void> {
    for (const { program } of this.all) this.remove(program);
    this.scanning = undefined;
    await Promise.all([
      this.scan(),
      ...vscode.workspace.textDocuments.map((each) => this.noteDocument(each)),
    ]);
  }

  private async readAllAt(places: readonly vscode.Uri[]): Promise<void> {
    for (const place of places)
      for (const caseFile of await filesAt(place, isCaseFile)) await this.read(caseFile);
  }

  /** An open file brings its cases along, also from outside the workspace. An old version from git does not. */
  private async noteDocument(document: vscode.TextDocument): Promise<void> {
    const { uri } = document;
    if (isOtherVersion(uri) || !hasFileSystem(uri)) return;
    if (isCaseFile(uri)) await this.read(uri);
    else if (isProgram(document) && isCaseFile(caseFileOf(uri))) await this.read(caseFileOf(uri));
  }

  /** A folder that comes or goes is reported without the files in it. */
  private async noteChange(uri: vscode.Uri, isNew = false): Promise<void> {
    for (const { program } of this.all) {
      if ([program, caseFileOf(program)].some((file) => isAtOrUnder(file, uri)))
        await this.read(caseFileOf(program));
    }
    const isPassed = vscode.workspace.asRelativePath(uri, false).split('/').some(isPassedOver);
    if (isNew && !isPassed) await this.readAllAt([uri]);
    this.changed.fire(uri);
  }

  private show(program: vscode.Uri, { cases, diagnostics }: CaseFile, hasProgram: boolean): void {
    const caseFile = caseFileOf(program);
    const problems: Problem[] = diagnostics.slice(0, MOST_PROBLEMS).map(({ span, message }) => ({
      message: `${message} (${nameOf(caseFile)}, ${describePosition(span)})`,
      location: new vscode.Location(caseFile, rangeOfSpan(span)),
    }));
    if (!hasProgram) problems.push({ message: `The program ${nameOf(program)} is missing.` });
    if (cases.length + problems.length === 0)
      problems.push({ message: `There is no case in ${nameOf(caseFile)}.` });
    this.put(program, cases, problems);
  }

  private put(program: vscode.Uri, written: readonly Case[], problems: readonly Problem[]): void {
    const { controller } = this;
    const id = program.toString();
    const label = vscode.workspace.getWorkspaceFolder(program)
      ? vscode.workspace.asRelativePath(program)
      : nameOf(program);
    const parent = controller.items.get(id) ?? controller.createTestItem(id, label, program);
    parent.error = problems[0]?.message;
    const namesakes = new Map<string, number>();
    const cases = written.map((testCase) => {
      const { name, index, span } = testCase;
      // By name, so that a result stays with its case when others are added above it.
      namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
      const caseId = JSON.stringify([id, name, namesakes.get(name)]);
      const item =
        parent.children.get(caseId) ?? controller.createTestItem(caseId, visible(name), caseFileOf(program));
      item.range = rangeOfSpan(span);
      item.sortText = String(index).padStart(9, '0');
      return { item, testCase };
    });
    parent.children.replace(cases.map(({ item }) => item));
    controller.items.add(parent);
    this.suites.set(id, { item: parent, program, cases, problems });
  }

  private remove(program: vscode.Uri): void {
    this.suites.delete(program.toString());
    this.controller.items.delete(program.toString());
  }
}

const MOST_PROBLEMS = 20;

export function isAtOrUnder(file: vscode.Uri, place: vscode.Uri): boolean {
  return `${file.toString()}/`.startsWith(`${place.toString()}/`);
}

function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
