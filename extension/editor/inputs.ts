// The input that the user last gave each program. The debugger and the live proof check share it.
import * as vscode from 'vscode';
import type { Input } from '../../view/client/input-text';

export class Inputs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  /** Names such as Untitled-1 are used again, so their inputs go when they close. */
  private readonly ofUntitled = new Map<string, Input>();
  private readonly listeners = [
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      if (this.ofUntitled.delete(uri.toString())) this.changed.fire(uri);
    }),
    vscode.workspace.onDidRenameFiles(async ({ files }) => {
      for (const { oldUri, newUri } of files) await this.move(oldUri.toString(), newUri.toString());
    }),
  ];

  readonly onDidChange = this.changed.event;

  constructor(private readonly storage: vscode.Memento) {}

  /** By URI. */
  get all(): Readonly<Record<string, Input>> {
    return { ...this.ofFiles, ...Object.fromEntries(this.ofUntitled) };
  }

  get(uri: vscode.Uri): Input | undefined {
    return this.all[uri.toString()];
  }

  /** With no input, a program gets that of its first case. Empty text is an input. */
  async set(uri: vscode.Uri, input: Input | undefined): Promise<void> {
    if (uri.scheme !== 'untitled')
      await this.storage.update(KEY, { ...this.ofFiles, [uri.toString()]: input });
    else if (input === undefined) this.ofUntitled.delete(uri.toString());
    else this.ofUntitled.set(uri.toString(), input);
    this.changed.fire(uri);
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }

  private get ofFiles(): Record<string, Input> {
    return this.storage.get(KEY, {});
  }

  /** `from` is a file or a folder. */
  private async move(from: string, to: string): Promise<void> {
    for (const [uri, input] of Object.entries(this.ofFiles)) {
      if (uri !== from && !uri.startsWith(`${from}/`)) continue;
      await this.set(vscode.Uri.parse(to + uri.slice(from.length)), input);
      await this.set(vscode.Uri.parse(uri), undefined);
    }
  }
}

const KEY = 'inputs';
