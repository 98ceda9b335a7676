// Has cases run in an adapter of their own, so that none can hold up the editor.
import * as vscode from 'vscode';
import type { CustomRequests, LaunchArguments } from '../../debug-adapter/custom-protocol';
import type { Case } from '../../languages/cases/case';
import type { AdapterHost } from '../../view/client/adapter-link';
import { PrivateAdapter } from '../../view/client/private-adapter';
import { unsavedBuffers } from '../documents';

type RunCase = CustomRequests['tarpit/runCase'];

export type Verdict = RunCase['body'];

export class Judge implements vscode.Disposable {
  private adapter: PrivateAdapter | undefined;
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly host: AdapterHost,
    token: vscode.CancellationToken,
  ) {
    this.listener = token.onCancellationRequested(() => {
      this.stopAdapter();
    });
  }

  /** Rejects if the program cannot be read, or on cancellation. */
  async run(args: RunCase['arguments']): Promise<Verdict> {
    if (!vscode.workspace.isTrusted) throw new Error('Trust this workspace to run its programs.');
    try {
      this.adapter ??= new PrivateAdapter(this.host, { cwd: args.cwd });
      return await this.adapter.ask('tarpit/runCase', { ...args, buffers: unsavedBuffers() });
    } catch (error) {
      // It may have crashed, and the next case should not suffer for that.
      this.stopAdapter();
      throw error;
    }
  }

  dispose(): void {
    this.stopAdapter();
    this.listener.dispose();
  }

  private stopAdapter(): void {
    this.adapter?.dispose();
    this.adapter = undefined;
  }
}

/** Nothing is left to a remembered input or a setting, so the result is that of `tarpit test`. */
export function launchArgumentsOf({
  input = '',
  dialect = 'spec',
  maxSteps,
}: Case): Omit<LaunchArguments, 'program'> {
  return { input, dialect, maxSteps };
}
