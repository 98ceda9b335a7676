import * as vscode from 'vscode';
import type { Sessions } from '../debug/sessions';
import { isProgram } from '../documents';

/** A run keeps the text that it started with, so its places are good only in a document that still has that text. */
export class RunTexts implements vscode.Disposable {
  private readonly bySession = new WeakMap<vscode.DebugSession, Map<string, string>>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly sessions: Sessions) {
    const note = (session: vscode.DebugSession, document: vscode.TextDocument): void => {
      const texts = this.bySession.get(session);
      const key = document.uri.toString();
      if (isProgram(document) && !texts?.has(key)) texts?.set(key, document.getText());
    };
    this.listeners = vscode.Disposable.from(
      sessions.onDidLaunch((session) => {
        this.bySession.set(session, new Map());
        for (const document of vscode.workspace.textDocuments) note(session, document);
      }),
      vscode.workspace.onDidOpenTextDocument((document) => {
        for (const session of sessions.all) note(session, document);
      }),
    );
  }

  /** The session in focus, if it can be asked about places in this document. */
  sessionFor(document: vscode.TextDocument): vscode.DebugSession | undefined {
    const { active } = this.sessions;
    const text = active && this.bySession.get(active)?.get(document.uri.toString());
    return text === document.getText() ? active : undefined;
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
