// Takes the user to the error that keeps a session's program from starting.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents } from '../../debug-adapter/custom-protocol';
import type { AdapterMessage } from '../../view/client/adapter-link';
import { showingErrors, withoutLinks } from '../commands';
import { reveal } from '../documents';
import type { Interceptor } from './relay';

export function watchForProgramErrors(): Interceptor {
  let isExplained = false;
  const onMessage = (message: AdapterMessage): void => {
    if ('event' in message) {
      if (message.event !== 'tarpit/programError') return;
      const error = message.body as CustomEvents['tarpit/programError'];
      isExplained = true;
      void showingErrors(() => reveal(error, false));
      void vscode.window.showErrorMessage(withoutLinks(`The program cannot start. ${error.message}`));
    } else if (isExplained && !message.success) {
      isExplained = false;
      // VS Code's own dialog would cover the error, and lead to launch.json, which is not at fault.
      const { error } = (message as DebugProtocol.ErrorResponse).body;
      if (error) error.showUser = false;
    }
  };
  return { onMessage };
}
