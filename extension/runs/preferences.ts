// What the user has chosen about how runs are shown. It is kept from window to window.
import * as vscode from 'vscode';
import { DEFAULT_SPEED } from '../../view/client/player';
import type { PaneSizes } from '../../view/client/status';

/** The names are keys of the extension's storage, so they cannot change. */
interface Values {
  readonly hex: boolean;
  readonly playSpeed: number;
  readonly paneSizes: PaneSizes;
  /** The user closed the view, and has not opened it again. */
  readonly viewIsDeclined: boolean;
}

const DEFAULTS: Values = { hex: false, playSpeed: DEFAULT_SPEED, paneSizes: {}, viewIsDeclined: false };

export class Preferences implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();

  readonly onDidChange = this.changed.event;

  constructor(private readonly storage: vscode.Memento) {}

  get<Name extends keyof Values>(name: Name): Values[Name] {
    return this.storage.get(name, DEFAULTS[name]);
  }

  set<Name extends keyof Values>(name: Name, value: Values[Name]): void {
    void this.storage.update(name, value);
    this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
  }
}
