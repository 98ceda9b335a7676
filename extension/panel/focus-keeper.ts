import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { showingErrors } from '../commands';
import type { Interceptor } from '../debug/relay';
import type { RunPanel } from './run-panel';

/**
 * VS Code moves the focus to the editor at every stop. While the user works in the view, their next key would then
 * overwrite the program. So the stop asks VS Code to show nothing, and a command that leaves the focus alone shows it.
 */
export class FocusKeeper implements vscode.Disposable {
  private readonly live = new Set<string>();
  private framesShown = 0;
  private readonly listeners = [
    vscode.debug.onDidStartDebugSession(({ id }) => this.live.add(id)),
    vscode.debug.onDidTerminateDebugSession(({ id }) => this.live.delete(id)),
    vscode.debug.onDidChangeActiveStackItem((item) => {
      if (item && 'frameId' in item) this.framesShown++;
    }),
  ];

  constructor(private readonly panel: RunPanel) {
    if (vscode.debug.activeDebugSession) this.live.add(vscode.debug.activeDebugSession.id);
  }

  follow(session: vscode.DebugSession): Interceptor {
    let moves = 0;
    let due: { isHidden: boolean } | undefined;
    return {
      onMessage: (message) => {
        const name = 'event' in message ? message.event : message.command;
        if (MOVES.has(name)) [moves, due] = [moves + 1, undefined];
        if (name === 'stopped' && this.panel.hasFocus && session === vscode.debug.activeDebugSession) {
          // The command shows the first paused session, so among several the focus has to be taken back instead.
          due = { isHidden: this.live.size === 1 };
          if (due.isHidden) (message as DebugProtocol.StoppedEvent).body.preserveFocusHint = true;
        }
        if (name !== 'stackTrace' || !due) return;
        const [{ isHidden }, move] = [due, moves];
        due = undefined;
        void showingErrors(() => this.show(isHidden, () => moves === move));
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  /** Nothing says when VS Code has taken in the frame, so this tries until it has shown one. */
  private async show(isHidden: boolean, isPresent: () => boolean): Promise<void> {
    const before = this.framesShown;
    for (let wait = 4; wait < LONGEST_WAIT; wait *= 1.5) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      if (!isPresent()) return;
      if (this.framesShown > before) {
        if (!isHidden) this.panel.open(false);
        return;
      }
      if (isHidden) await vscode.commands.executeCommand('workbench.action.debug.focusProcess', null);
    }
  }
}

const MOVES = new Set(['stopped', 'continued', 'terminated']);
const LONGEST_WAIT = 5000;
