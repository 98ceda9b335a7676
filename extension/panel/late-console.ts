// Opens the Debug Console only when it has something to add. It would take a third of the view's height to show
// output that the view shows too. So unless the user has said when it opens, it waits for a run that ends or runs on.
import * as vscode from 'vscode';
import type { Interceptor } from '../debug/relay';
import { LANGUAGES } from '../documents';
import type { RunPanel } from './run-panel';

export function registerLateConsole(panel: RunPanel): vscode.Disposable[] {
  const provider: vscode.DebugConfigurationProvider = {
    resolveDebugConfigurationWithSubstitutedVariables(_folder, given) {
      const setting = vscode.workspace.getConfiguration('debug').inspect('internalConsoleOptions');
      if (given.internalConsoleOptions ?? setting?.workspaceValue ?? setting?.globalValue) return given;
      return panel.isWanted && !given.noDebug
        ? { ...given, internalConsoleOptions: 'neverOpen', opensConsoleLate: true }
        : { ...given, internalConsoleOptions: 'openOnSessionStart' };
    },
  };
  return LANGUAGES.map((type) => vscode.debug.registerDebugConfigurationProvider(type, provider));
}

export function openConsoleLate({ configuration }: vscode.DebugSession): Interceptor {
  let isDue = configuration.opensConsoleLate === true;
  let isRunning = true;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const open = (): void => {
    if (isDue)
      void vscode.commands.executeCommand('workbench.panel.repl.view.focus', { preserveFocus: true });
    isDue = false;
  };
  const setRunning = (now: boolean): void => {
    clearTimeout(timer);
    [timer, isRunning] = [undefined, now];
  };
  return {
    onRequest({ command }) {
      if (RUNNING_ON.has(command)) setRunning(true);
    },
    onMessage(message) {
      if (!('event' in message)) return;
      if (message.event === 'exited') open();
      if (message.event === 'stopped' || message.event === 'terminated') setRunning(false);
      if (message.event === 'output' && isRunning) timer ??= setTimeout(open, UNSEEN_MS);
    },
  };
}

const RUNNING_ON = new Set(['continue', 'stepOut', 'restart']);
const UNSEEN_MS = 1500;
