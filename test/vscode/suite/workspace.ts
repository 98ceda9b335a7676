import * as vscode from 'vscode';
import * as assert from './assert';
import { afterTest, eventually } from './runner';

export const folder = () => vscode.workspace.workspaceFolders[0];

export async function write(name: string, text: string) {
  const uri = vscode.Uri.joinPath(folder().uri, name);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  return uri;
}

export async function open(name: string, text: string) {
  const { document } = await vscode.window.showTextDocument(await write(name, text), { preview: false });
  // VS Code may still hold an earlier file of that name, and refuses an edit that meets its reloading.
  await eventually(() => assert.equal(document.getText(), text));
  return document;
}

export async function openUntitled(language: string, content: string) {
  const document = await vscode.workspace.openTextDocument({ language });
  await vscode.window.showTextDocument(document);
  // Initial content would lose to a backup of an earlier buffer with the same name.
  await replaceText(document, content);
  return document;
}

/** Leaves the document unsaved. */
export async function replaceText(document: vscode.TextDocument, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit), 'VS Code refused the edit.');
}

export async function configure(setting: string, value: unknown) {
  const update = (to: unknown) => vscode.workspace.getConfiguration().update(setting, to, true);
  afterTest(() => update(undefined));
  await update(value);
}

export const execute = vscode.commands.executeCommand;

/** Waits until the document's problems are these, each written as "line:column severity code". */
export function expectProblems({ uri }: vscode.TextDocument, expected: string[]) {
  const describe = ({ range: { start }, severity, code }: vscode.Diagnostic) =>
    `${start.line + 1}:${start.character + 1} ${vscode.DiagnosticSeverity[severity]} ${code}`;
  return eventually(() => assert.equal(vscode.languages.getDiagnostics(uri).map(describe), expected));
}
