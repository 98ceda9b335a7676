// What a client knows of a run, worked out from the adapter's messages. Editors do not say it through their APIs.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { CustomEvents, KnownRun, Place } from '../../debug-adapter/custom-protocol';
import type { LanguageId } from '../../languages/language';
import type { AdapterMessage, Ask } from './adapter-link';

/** A run that can be shown and asked: a debug session, or the live run. */
export interface RunSource {
  /** It stays the same when the program is restarted or edited. */
  readonly id: string;
  readonly language: LanguageId;
  readonly state: RunState;
  readonly ask: Ask;
}

/** The counters only rise, so an answer is up to date as long as those that it depends on are unchanged. */
export interface RunState {
  /** Between two frames, a playing program can be asked what a paused one can. */
  readonly phase: 'running' | 'playing' | 'paused';
  /** Counts the times that a text was loaded: at the launch, a restart or a reload. */
  readonly loads: number;
  readonly stops: number;
  /** Counts all changes of the machine's state: stops, frames of a play, and edits. */
  readonly moves: number;
  readonly breakpointChanges: number;
  /** The command or proof line that is about to run, once a frame or a stack trace has named it. */
  readonly place?: Place;
  readonly known?: KnownRun;
}

export const UNSTARTED: RunState = { phase: 'running', loads: 0, stops: 0, moves: 0, breakpointChanges: 0 };

/** `state` itself if the message changes nothing. */
export function stateAfter(state: RunState, message: AdapterMessage): RunState {
  const change = changeBy(message, state);
  return change ? { ...state, ...change } : state;
}

/** The name of an event, or the command of a response that reports success. */
export function nameOfMessage(message: AdapterMessage): string | undefined {
  return 'event' in message ? message.event : message.success ? message.command : undefined;
}

function changeBy(message: AdapterMessage, state: RunState): Partial<RunState> | undefined {
  const moves = state.moves + 1;
  switch (nameOfMessage(message)) {
    case 'launch':
    case 'restart':
    case 'tarpit/reloaded':
      return { phase: 'running', loads: state.loads + 1, place: undefined, known: undefined };
    case 'continue':
    case 'next':
    case 'stepIn':
    case 'stepOut':
    case 'stepBack':
    case 'reverseContinue':
      return { phase: 'running' };
    case 'continued':
      return state.phase === 'playing' ? undefined : { phase: 'running' };
    case 'stopped':
      return { phase: 'paused', stops: state.stops + 1, moves };
    case 'invalidated':
      return { moves };
    case 'tarpit/play':
      return { phase: 'playing' };
    case 'tarpit/played':
      return { place: (message.body as CustomEvents['tarpit/played']).place, moves };
    case 'tarpit/knownRun':
      return { known: message.body as KnownRun };
    case 'breakpoint':
    case 'setBreakpoints':
    case 'setFunctionBreakpoints':
    case 'setExceptionBreakpoints':
    case 'setDataBreakpoints':
    case 'setInstructionBreakpoints':
      return { breakpointChanges: state.breakpointChanges + 1 };
    case 'stackTrace': {
      const [frame] = (message as DebugProtocol.StackTraceResponse).body.stackFrames;
      if (!frame) return undefined;
      const { line, column, endLine = line, endColumn = column } = frame;
      // The source is copied, because the editor may go on to rewrite the path in the message.
      return { place: { line, column, endLine, endColumn, source: { ...frame.source } } };
    }
    default:
      return undefined;
  }
}
