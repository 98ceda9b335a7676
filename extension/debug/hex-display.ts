import * as vscode from 'vscode';
import { command } from '../commands';
import { ask, type Sessions } from './sessions';

/** Whether numbers are shown in hexadecimal. */
export class HexDisplay implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly toggling = command('toggleHex', () => this.toggle());

  readonly onDidChange = this.changed.event;

  constructor(
    private readonly storage: vscode.Memento,
    private readonly sessions: Sessions,
  ) {}

  get isOn(): boolean {
    return this.storage.get(KEY, false);
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.toggling).dispose();
  }

  private async toggle(): Promise<void> {
    await this.storage.update(KEY, !this.isOn);
    this.changed.fire();
    for (const session of this.sessions.all) await ask(session, 'tarpit/refresh', undefined);
  }
}

const KEY = 'hex';
