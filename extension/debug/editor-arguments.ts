// Adds to VS Code's requests what only the editor knows: unsaved text, the remembered input and the settings.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { dialectFor, openDocumentAt } from '../documents';
import type { Inputs } from '../editor/inputs';
import type { Linker } from '../editor/linker';
import { givesInput, programOf } from './launch';
import type { Interceptor } from './relay';

export function addEditorArguments(inputs: Inputs, linker: Linker, showsHex: () => boolean): Interceptor {
  async function linkedBuffers(): Promise<Pick<LaunchArguments, 'buffers'>> {
    await linker.linkUnsaved();
    return { buffers: await linker.buffers() };
  }

  /**
   * This is no part of resolving the configuration, because VS Code does not resolve it again for a restart, and
   * would substitute the `${…}` that programs and input can hold.
   */
  async function withEditorState(launch: LaunchArguments): Promise<LaunchArguments> {
    const program = programOf(launch);
    return {
      stopAtEnd: 'step',
      ...launch,
      defaultDialect: dialectFor(program),
      input: givesInput(launch) ? launch.input : inputs.get(program),
      ...(await linkedBuffers()),
    };
  }

  async function amended(request: DebugProtocol.Request): Promise<unknown> {
    const given = request.arguments as object | undefined;
    if (isReload(request)) return { ...given, ...(await linkedBuffers()) };
    switch (request.command) {
      case 'launch':
        return withEditorState(given as LaunchArguments);
      case 'restart':
        return { arguments: await withEditorState((given as { arguments: LaunchArguments }).arguments) };
      case 'setBreakpoints': {
        // Breakpoints move with the user's edits, while the run keeps the text that it started with.
        const { path } = (given as DebugProtocol.SetBreakpointsArguments).source;
        return { ...given, text: openDocumentAt(path)?.getText() };
      }
      case 'variables':
      case 'evaluate':
      case 'setVariable':
        // VS Code has no switch of its own for this part of the protocol.
        return showsHex() ? { ...given, format: { hex: true } } : given;
      default:
        return given;
    }
  }

  return {
    async onRequest(request) {
      request.arguments = await amended(request);
    },
  };
}

function isReload({ command, arguments: given }: DebugProtocol.Request): boolean {
  const { expression } = Object(given) as Partial<DebugProtocol.EvaluateArguments>;
  return command === 'tarpit/reload' || (command === 'evaluate' && String(expression).trim() === 'reload');
}
