// Tarpit's debug sessions, each with the state that its messages add up to.
import * as vscode from 'vscode';
import { DebugRun } from './debug-run';
import type { Interceptor } from './relay';

export class Sessions implements vscode.Disposable {
  private readonly runs = new Map<string, DebugRun>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly ended = new vscode.EventEmitter<DebugRun>();
  private readonly listeners = [
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      const run = this.withId(id);
      if (!run) return;
      this.runs.delete(id);
      this.ended.fire(run);
      this.changed.fire();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (this.active?.reads(document.uri)) this.changed.fire();
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => {
      this.changed.fire();
    }),
    vscode.workspace.onDidOpenTextDocument(() => {
      for (const run of this.all) run.noteTexts();
    }),
  ];

  /** A session's state or its program's text changed, or it ended, or another is in focus. */
  readonly onDidChange = this.changed.event;
  readonly onDidEnd = this.ended.event;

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
    const run = new DebugRun(session, () => {
      this.changed.fire();
    });
    this.runs.set(session.id, run);
    return {
      onMessage: (message) => {
        run.follow(message);
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.ended, ...this.listeners).dispose();
  }
}
