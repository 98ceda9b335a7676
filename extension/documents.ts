// Goes between VS Code's documents, URIs and ranges and the adapter's paths and places.
import * as vscode from 'vscode';
import type { Place } from '../debug-adapter/custom-protocol';
import { hasUriScheme, isAbsolute } from '../languages/common/files';
import { LANGUAGE_IDS, type LanguageId } from '../languages/language';

/** Each is a debug type too. */
export const LANGUAGES: readonly string[] = LANGUAGE_IDS;

/** Selects the documents for the features that only NTFJ has: labels and rewrites. */
export const NTFJ: vscode.DocumentSelector = { language: 'ntfj' };

export const VIEW_TYPE = 'tarpit.state';

export function isProgram(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}

/** Of a document that is a program. */
export function languageIdOf(document: vscode.TextDocument): LanguageId {
  return document.languageId as LanguageId;
}

/** The program that a command was called on, or else the one in the active editor or beside the view. */
export async function programDocument(target?: unknown): Promise<vscode.TextDocument> {
  const uri = typeof target === 'string' ? vscode.Uri.parse(target) : target;
  const document =
    uri instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(uri)
      : (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document;
  if (!document || !isProgram(document)) throw new Error('Open an NTFJ or TNTNT program first.');
  return document;
}

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** What the debug adapter calls a document: its path, or its URI if it has none. */
export function toAdapterPath(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function fromAdapterPath(spelling: string, cwd?: string): vscode.Uri {
  if (hasUriScheme(spelling)) return vscode.Uri.parse(spelling);
  // Joining also resolves `.` and `..`.
  return cwd && !isAbsolute(spelling)
    ? vscode.Uri.joinPath(fromAdapterPath(cwd), spelling)
    : vscode.Uri.joinPath(vscode.Uri.file(spelling), '.');
}

export function openDocumentAt(adapterPath: string | undefined): vscode.TextDocument | undefined {
  const wanted = adapterPath && fromAdapterPath(adapterPath).toString();
  return vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === wanted);
}

/** The texts that no file holds, by the adapter's name for them. */
export function unsavedBuffers(): Record<string, string> {
  const unsaved = vscode.workspace.textDocuments.filter((document) =>
    // An include or an input file can be in any language.
    hasFileSystem(document.uri) ? document.isDirty : isProgram(document),
  );
  return Object.fromEntries(unsaved.map((document) => [toAdapterPath(document.uri), document.getText()]));
}

export function hasFileSystem({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

/** Such as the old side of a diff. Version control names the revision in the query. */
export function isOtherVersion(uri: vscode.Uri): boolean {
  return uri.query !== '' && !vscode.workspace.getWorkspaceFolder(uri);
}

/** The setting, as it stands for the program's folder. */
export function dialectFor(uri: vscode.Uri): string | undefined {
  return vscode.workspace.getConfiguration('tarpit', uri).get<string>('ntfj.dialect');
}

/** VS Code asks the adapter to count from 1. */
export function rangeOfPlace({ line, column, endLine, endColumn }: Omit<Place, 'source'>): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export async function reveal(place: Place, preserveFocus: boolean): Promise<void> {
  // Typed input has no file to go to.
  if (place.source.path === undefined) return;
  const uri = fromAdapterPath(place.source.path);
  await vscode.window.showTextDocument(uri, {
    selection: rangeOfPlace(place),
    viewColumn: sourceColumnFor(uri),
    preserveFocus,
  });
}

/** The group that has the file open, or else one that does not show the Tarpit view. */
export function sourceColumnFor(uri: vscode.Uri, otherwise?: vscode.ViewColumn): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const isFile = (tab: vscode.Tab | undefined): boolean =>
    tab?.input instanceof vscode.TabInputText && tab.input.uri.toString() === uri.toString();
  const groups = [activeTabGroup, ...all].filter(({ activeTab }) => !isViewTab(activeTab));
  const having =
    groups.find(({ activeTab }) => isFile(activeTab)) ?? groups.find(({ tabs }) => tabs.some(isFile));
  return having?.viewColumn ?? otherwise ?? groups[0]?.viewColumn ?? vscode.ViewColumn.Beside;
}

export function isViewTab(tab: vscode.Tab | undefined): boolean {
  return tab?.input instanceof vscode.TabInputWebview && tab.input.viewType.endsWith(VIEW_TYPE);
}
