import { existsSync } from 'node:fs';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { tarpitCommand } from '../bundle';
import { isProgram, LANGUAGES, toAdapterPath } from '../documents';
import type { Inputs } from '../editor/inputs';
import type { HexDisplay } from './hex-display';
import { givesInput, programOf } from './launch';
import { watchForProgramErrors } from './program-errors';
import type { AdapterMessage, Sessions } from './sessions';

export interface EditorState {
  readonly inputs: Inputs;
  readonly sessions: Sessions;
  readonly hex: HexDisplay;
}

/** Starts the debug adapter, and adds to its requests what only the editor knows. */
export function registerAdapter(context: vscode.ExtensionContext, state: EditorState): vscode.Disposable[] {
  const { command, args, env } = tarpitCommand(context, 'dap');
  return LANGUAGES.flatMap((type) => [
    vscode.debug.registerDebugAdapterDescriptorFactory(type, {
      createDebugAdapterDescriptor({ configuration }) {
        // An untitled program finds its includes here.
        const { cwd } = configuration as Partial<LaunchArguments>;
        const options = { env, cwd: cwd && existsSync(cwd) ? cwd : undefined };
        return new vscode.DebugAdapterExecutable(command, args, options);
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(type, {
      createDebugAdapterTracker: (session) => trackerFor(session, state),
    }),
  ]);
}

function trackerFor(session: vscode.DebugSession, state: EditorState): vscode.DebugAdapterTracker {
  const showProgramErrors = watchForProgramErrors();
  return {
    onWillReceiveMessage(request: DebugProtocol.Request) {
      request.arguments = amended(request, state);
      state.sessions.noteRequest(session, request);
    },
    onDidSendMessage(message: AdapterMessage) {
      state.sessions.noteAnswer(session, message);
      showProgramErrors(message);
    },
  };
}

function amended(request: DebugProtocol.Request, { inputs, hex }: EditorState): unknown {
  const given = request.arguments as object | undefined;
  switch (request.command) {
    case 'launch':
      return asThingsStand(given as LaunchArguments, inputs);
    case 'restart':
      return { arguments: asThingsStand((given as { arguments: LaunchArguments }).arguments, inputs) };
    case 'breakpointLocations':
      // VS Code draws a dot at each location, and one before every bit makes a constant unreadable.
      return { ...given, statementsOnly: true };
    case 'variables':
    case 'evaluate':
    case 'setVariable':
      // VS Code has no switch of its own for this part of the protocol.
      return hex.isOn ? { ...given, format: { hex: true } } : given;
    default:
      return given;
  }
}

/**
 * This is no part of resolving the configuration, because VS Code does not resolve it again for a restart, and
 * would substitute the `${…}` that programs and input can hold.
 */
function asThingsStand(launch: LaunchArguments, inputs: Inputs): LaunchArguments {
  const unsaved = vscode.workspace.textDocuments.filter((document) =>
    // An include or an input file can be in any language.
    document.uri.scheme === 'file' ? document.isDirty : isProgram(document),
  );
  return {
    dialect: vscode.workspace.getConfiguration('tarpit').get<string>('ntfj.dialect'),
    ...launch,
    input: givesInput(launch) ? launch.input : inputs.get(programOf(launch)),
    buffers: Object.fromEntries(unsaved.map((document) => [toAdapterPath(document.uri), document.getText()])),
  };
}
