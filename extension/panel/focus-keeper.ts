// Keeps the focus in the view while a debug session stops.
//
// VS Code moves the focus to the editor at every stop, and the user's next key would then overwrite the program. So the
// stop asks VS Code to show nothing, and a command that leaves the focus alone shows it. Each of these acts once, as soon
// as VS Code has the frame, and not at all if the run or the user has moved on.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { nameOfMessage } from '../../view/client/run-state';
import type { Interceptor } from '../debug/relay';
import type { RunPanel } from './run-panel';

export class FocusKeeper implements vscode.Disposable {
  /** The ids of all debuggers' sessions. */
  private readonly sessions = new Set<string>();
  /** The session whose stop is about to take the focus away. */
  private thief: vscode.DebugSession | undefined;
  private readonly listeners = [
    vscode.debug.onDidStartDebugSession(({ id }) => this.sessions.add(id)),
    vscode.debug.onDidTerminateDebugSession(({ id }) => this.sessions.delete(id)),
    vscode.debug.onDidChangeActiveStackItem((item) => {
      if (!item || !('frameId' in item)) return;
      if (item.session === this.thief) this.panel.open(false);
      this.thief = undefined;
    }),
  ];

  constructor(private readonly panel: RunPanel) {
    if (vscode.debug.activeDebugSession) this.sessions.add(vscode.debug.activeDebugSession.id);
  }

  follow(session: vscode.DebugSession): Interceptor {
    let moves = 0;
    let isHidden = false;
    const moveOn = (): void => {
      [moves, isHidden] = [moves + 1, false];
      if (this.thief === session) this.thief = undefined;
    };
    return {
      onRequest: ({ command }) => {
        if (command === 'terminate' || command === 'disconnect') moveOn();
      },
      onMessage: (message) => {
        const name = nameOfMessage(message);
        if (name === 'stopped' || name === 'continued' || name === 'terminated') moveOn();
        if (name === 'stopped' && this.panel.hasFocus && session === vscode.debug.activeDebugSession) {
          // The command shows the first paused session, so among several the focus has to be taken back instead.
          isHidden = this.sessions.size === 1;
          if (isHidden) (message as DebugProtocol.StoppedEvent).body.preserveFocusHint = true;
          else this.thief = session;
        }
        if (name !== 'stackTrace' || !isHidden) return;
        const move = moves;
        isHidden = false;
        showFrame(session, () => moves === move).catch(() => undefined);
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }
}

/** VS Code takes an adapter's messages in order, so once a later request is answered, it has the frame. */
async function showFrame(session: vscode.DebugSession, isPresent: () => boolean): Promise<void> {
  await Promise.resolve();
  await session.customRequest('threads');
  if (isPresent()) await vscode.commands.executeCommand('workbench.action.debug.focusProcess', null);
}
