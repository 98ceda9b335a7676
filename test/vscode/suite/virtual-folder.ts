// The extension that gives VS Code's browser build a folder.
import * as vscode from 'vscode';
import { MemoryFiles } from './memory-files';

/** The build fills this in: each file's bytes by its path, in the workspace's folder. */
declare const FILES: Record<string, number[]>;

export function activate() {
  const [{ uri }] = vscode.workspace.workspaceFolders;
  const files = new MemoryFiles();
  files.put(uri);
  for (const [name, bytes] of Object.entries(FILES))
    files.put(vscode.Uri.joinPath(uri, name), new Uint8Array(bytes));
  vscode.workspace.registerFileSystemProvider(uri.scheme, files, { isCaseSensitive: true });
  // Quick Open waits for one of these, even when it is given a whole path.
  vscode.workspace.registerFileSearchProvider(uri.scheme, { provideFileSearchResults: () => [] });
}
