// Adds to VS Code's requests what only the editor knows: unsaved text, the remembered input and the settings.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { dialectFor, openDocumentAt, unsavedBuffers } from '../documents';
import type { Inputs } from '../editor/inputs';
import { givesInput, programOf } from './launch';
import type { Interceptor } from './relay';

export function addEditorArguments(inputs: Inputs, showsHex: () => boolean): Interceptor {
  return {
    onRequest(request) {
      request.arguments = amended(request, inputs, showsHex());
    },
  };
}

function amended(request: DebugProtocol.Request, inputs: Inputs, hex: boolean): unknown {
  const given = request.arguments as object | undefined;
  switch (request.command) {
    case 'launch':
      return withEditorState(given as LaunchArguments, inputs);
    case 'restart':
      return { arguments: withEditorState((given as { arguments: LaunchArguments }).arguments, inputs) };
    case 'setBreakpoints': {
      // Breakpoints move with the user's edits, while the run keeps the text that it started with.
      const { path } = (given as DebugProtocol.SetBreakpointsArguments).source;
      return { ...given, text: openDocumentAt(path)?.getText() };
    }
    case 'variables':
    case 'evaluate':
    case 'setVariable':
      // VS Code has no switch of its own for this part of the protocol.
      return hex ? { ...given, format: { hex: true } } : given;
    default:
      return given;
  }
}

/**
 * This is no part of resolving the configuration, because VS Code does not resolve it again for a restart, and
 * would substitute the `${…}` that programs and input can hold.
 */
function withEditorState(launch: LaunchArguments, inputs: Inputs): LaunchArguments {
  const program = programOf(launch);
  return {
    stopAtEnd: 'step',
    ...launch,
    defaultDialect: dialectFor(program),
    input: givesInput(launch) ? launch.input : inputs.get(program),
    buffers: unsavedBuffers(),
  };
}
