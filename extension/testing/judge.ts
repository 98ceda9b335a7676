// Has cases run in an adapter of their own, so that none can hold up the editor.
import * as vscode from 'vscode';
import type { CustomRequests } from '../../debug-adapter/custom-protocol';
import type { AdapterLauncher } from '../../view/client/adapter-link';
import { PrivateAdapter } from '../../view/client/private-adapter';
import type { Linker } from '../editor/linker';

type RunCase = CustomRequests['tarpit/runCase'];

export type Verdict = RunCase['body'];

export interface JudgeServices {
  readonly host: AdapterLauncher;
  readonly linker: Linker;
}

export class Judge implements vscode.Disposable {
  private adapter: PrivateAdapter | undefined;
  private readonly listener: vscode.Disposable;

  constructor(
    private readonly services: JudgeServices,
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
      const adapter = (this.adapter ??= new PrivateAdapter(this.services.host, { cwd: args.cwd }));
      return await adapter.ask('tarpit/runCase', { ...args, buffers: await this.services.linker.buffers() });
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
