import * as vscode from 'vscode';

/** A file system with no disk behind it. Each answer comes late, as it would over a network. */
export class MemoryFiles implements vscode.FileSystemProvider {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  /** By path. A folder has no bytes. */
  private readonly entries = new Map<string, { bytes?: Uint8Array; mtime: number }>([['/', { mtime: 0 }]]);
  private writes = 0;

  /** Makes the folders on the way, also where the editor may only read. */
  put(uri: vscode.Uri, bytes?: Uint8Array) {
    const parent = vscode.Uri.joinPath(uri, '..');
    if (!this.entries.has(parent.path)) this.put(parent);
    const type = this.entries.has(uri.path) ? vscode.FileChangeType.Changed : vscode.FileChangeType.Created;
    this.entries.set(uri.path, { bytes, mtime: ++this.writes });
    this.changed.fire([{ type, uri }]);
  }

  async stat(uri: vscode.Uri) {
    const { bytes, mtime } = await this.find(uri);
    return { type: typeOf(bytes), ctime: 0, mtime, size: bytes?.length ?? 0 };
  }

  async readFile(uri: vscode.Uri) {
    const { bytes } = await this.find(uri);
    if (!bytes) throw vscode.FileSystemError.FileIsADirectory(uri);
    return bytes;
  }

  async readDirectory(uri: vscode.Uri) {
    await this.find(uri);
    const prefix = uri.path.replace(/\/?$/, '/');
    return [...this.entries]
      .filter(([path]) => path.startsWith(prefix) && /^[^/]+$/.test(path.slice(prefix.length)))
      .map(([path, { bytes }]): [string, vscode.FileType] => [path.slice(prefix.length), typeOf(bytes)]);
  }

  writeFile(uri: vscode.Uri, bytes: Uint8Array) {
    this.put(uri, bytes);
  }

  createDirectory(uri: vscode.Uri) {
    this.put(uri);
  }

  delete(uri: vscode.Uri) {
    this.entries.delete(uri.path);
    this.changed.fire([{ type: vscode.FileChangeType.Deleted, uri }]);
  }

  async rename(from: vscode.Uri, to: vscode.Uri) {
    this.put(to, await this.readFile(from));
    this.delete(from);
  }

  watch() {
    return vscode.Disposable.from();
  }

  private async find(uri: vscode.Uri) {
    await new Promise((resolve) => setTimeout(resolve, 1));
    const entry = this.entries.get(uri.path);
    if (!entry) throw vscode.FileSystemError.FileNotFound(uri);
    return entry;
  }
}

const typeOf = (bytes?: Uint8Array) => (bytes ? vscode.FileType.File : vscode.FileType.Directory);
