// Tarpit's debug sessions, each with the state that its messages add up to.
import * as vscode from 'vscode';
import { DebugRun } from './debug-run';
import type { Interceptor } from './relay';

export class Sessions implements vscode.Disposable {
  private readonly runs = new Map<string, DebugRun>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly listeners = [
    vscode.debug.onDidTerminateDebugSession((session) => {
      if (this.runs.delete(session.id)) this.changed.fire();
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => {
      this.changed.fire();
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      for (const run of this.all) run.noteText(document);
    }),
  ];

  /** A session's state changed, or it ended, or another is in focus. */
  readonly onDidChange = this.changed.event;

  get all(): DebugRun[] {
    return [...this.runs.values()];
  }

  /** The session that the user has in focus, if it is Tarpit's. */
  get active(): DebugRun | undefined {
    return this.withId(vscode.debug.activeDebugSession?.id);
  }

  withId(id: string | undefined): DebugRun | undefined {
    return this.runs.get(id ?? '');
  }

  follow(session: vscode.DebugSession): Interceptor {
    const run = new DebugRun(session);
    this.runs.set(session.id, run);
    return {
      onMessage: (message) => {
        if (run.follow(message)) this.changed.fire();
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }
}
