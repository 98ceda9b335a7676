// Finds and reads case files through the editor, on any file system and with their unsaved changes.
import * as vscode from 'vscode';
import { CASES_SUFFIX, casesPathOf, isPassedOver, programPathOf } from '../../languages/cases/case';
import { decodeText } from '../../languages/common/decode';
import { rangeOf, SourceFile, type Span } from '../../languages/common/source';
import { languageOf } from '../../languages/language';
import { openDocumentAt, toAdapterPath } from '../documents';

export function isCaseFile({ path }: vscode.Uri): boolean {
  return languageOf(programPathOf(path) ?? '') !== undefined;
}

export function caseFileOf(program: vscode.Uri): vscode.Uri {
  return program.with({ path: casesPathOf(program.path) });
}

export function programOfCases(caseFile: vscode.Uri): vscode.Uri {
  return caseFile.with({ path: caseFile.path.slice(0, -CASES_SUFFIX.length) });
}

/** The files of one kind at or under a place, as `tarpit test` finds them. Not every file system can be searched. */
export async function filesAt(
  place: vscode.Uri,
  isWanted: (uri: vscode.Uri) => boolean,
): Promise<vscode.Uri[]> {
  if (isWanted(place)) return [place];
  const entries = await vscode.workspace.fs.readDirectory(place).then(undefined, () => []);
  const found: vscode.Uri[] = [];
  for (const [name, type] of entries.filter(([name]) => !isPassedOver(name))) {
    const child = vscode.Uri.joinPath(place, name);
    if (type === vscode.FileType.Directory || isWanted(child))
      found.push(...(await filesAt(child, isWanted)));
  }
  return found;
}

export function unsavedDocumentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  const document = openDocumentAt(toAdapterPath(uri));
  return document?.isDirty ? document : undefined;
}

/** Undefined if there is no such file. */
export async function bytesAt(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  try {
    return await vscode.workspace.fs.readFile(uri);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && ['FileNotFound', 'FileNotADirectory'].includes(error.code))
      return undefined;
    throw error;
  }
}

/** With its unsaved changes. Undefined if there is no such file. */
export async function sourceAt(uri: vscode.Uri): Promise<SourceFile | undefined> {
  const unsaved = unsavedDocumentAt(uri);
  if (unsaved) return new SourceFile(uri.path, unsaved.getText());
  const bytes = await bytesAt(uri);
  return bytes && new SourceFile(uri.path, decodeText(bytes));
}

export function rangeOfSpan(span: Span): vscode.Range {
  const { start, end } = rangeOf(span);
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
