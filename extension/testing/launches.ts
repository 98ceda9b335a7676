// Gives the launch of a case its arguments, and remembers how each program last ran.
import type * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { programOf } from '../debug/launch';
import type { Interceptor } from '../debug/relay';
import { withCaseDecoded } from './debug-case';

export class Launches {
  private readonly byProgram = new Map<string, LaunchArguments>();

  /** It must come after the interceptor that adds the editor's own arguments. */
  readonly interceptor: Interceptor = {
    onRequest: (request) => {
      if (request.command !== 'launch' && request.command !== 'restart') return;
      const holder = (request.command === 'launch' ? request : request.arguments) as {
        arguments: LaunchArguments;
      };
      holder.arguments = withCaseDecoded(holder.arguments);
      this.byProgram.set(programOf(holder.arguments).toString(), {
        ...holder.arguments,
        type: undefined,
        buffers: undefined,
      });
    },
  };

  lastOf(program: vscode.Uri): LaunchArguments | undefined {
    return this.byProgram.get(program.toString());
  }

  forget(program: vscode.Uri): void {
    this.byProgram.delete(program.toString());
  }
}
