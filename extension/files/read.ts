// Reads files of any URI scheme through VS Code, for the adapter and the server, which can read only their own disk.
import * as vscode from 'vscode';
import type { FolderEntry } from '../../language-server/host';
import { messageOf } from '../../languages/common/errors';
import { FileError, REASONS, requireSize } from '../../languages/common/files';

/** Rejects with a `FileError`, also when the file is too large to be `maxBytes` of UTF-8. */
export async function readBytes(uri: vscode.Uri, maxBytes: number): Promise<Uint8Array> {
  const path = uri.toString();
  try {
    const { type, size } = await vscode.workspace.fs.stat(uri);
    if (type & vscode.FileType.Directory) throw new FileError(path, REASONS.isFolder);
    requireSize(path, size, maxBytes);
    const bytes = await vscode.workspace.fs.readFile(uri);
    // Some file systems do not know a size before they have fetched the file.
    requireSize(path, bytes.length, maxBytes);
    return bytes;
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(path, reasonFor(error));
  }
}

/** Empty for what is no folder. A link to a folder is none, since links can form a loop. */
export async function listFolder(uri: vscode.Uri): Promise<FolderEntry[]> {
  const entries = await vscode.workspace.fs.readDirectory(uri).then(undefined, () => []);
  return entries.map(([name, type]) => ({ name, isFolder: type === vscode.FileType.Directory }));
}

const REASON_OF_CODE = new Map([
  ['FileNotFound', REASONS.missing],
  ['FileNotADirectory', REASONS.missing],
  ['FileIsADirectory', REASONS.isFolder],
  ['NoPermissions', REASONS.denied],
  ['Unavailable', 'its file system is not available'],
]);

function reasonFor(error: unknown): string {
  const code = error instanceof vscode.FileSystemError ? error.code : '';
  return REASON_OF_CODE.get(code) ?? messageOf(error).replace(/\.$/, '');
}
