import * as vscode from 'vscode';
import { command } from '../commands';
import { SPEEDS, describeSpeed } from '../speeds';
import { ask, type Sessions } from './sessions';

/** Play and pause, and their speed in steps a second. */
export class Player implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly commands = [
    command('play', () => this.toggle()),
    command('setPlaySpeed', (given: unknown) => this.setSpeed(given)),
  ];

  readonly onDidChange = this.changed.event;

  constructor(
    private readonly storage: vscode.Memento,
    private readonly sessions: Sessions,
  ) {}

  get speed(): number {
    return this.storage.get(KEY, FIRST_SPEED);
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.commands).dispose();
  }

  private async toggle(): Promise<void> {
    const { sessions } = this;
    if (sessions.active && !sessions.paused)
      await vscode.commands.executeCommand('workbench.action.debug.pause');
    else await this.play();
  }

  private async play(): Promise<void> {
    await ask(this.sessions.requirePaused(), 'tarpit/play', { stepsPerSecond: this.speed });
  }

  private async setSpeed(given: unknown): Promise<void> {
    const choices = SPEEDS.map((speed) => ({ label: describeSpeed(speed), speed }));
    const options = { title: 'Play Speed', placeHolder: `Now ${describeSpeed(this.speed)}` };
    const speed =
      SPEEDS.find((each) => each === given) ?? (await vscode.window.showQuickPick(choices, options))?.speed;
    if (speed === undefined) return;
    await this.storage.update(KEY, speed);
    this.changed.fire();
    if (this.sessions.stateOf(this.sessions.active)?.phase === 'playing') await this.play();
  }
}

const KEY = 'playSpeed';
const FIRST_SPEED = 10;
