// The types of every request, event and handler of the adapter.
import type { DebugProtocol as P } from '@vscode/debugprotocol';
import type { Task } from '../../debugger/time/task';
import type {
  BreakpointLocationsArguments,
  CustomEvents,
  CustomRequests,
  EvaluateArguments,
  LaunchArguments,
  SetBreakpointsArguments,
} from '../custom-protocol';

interface Takes<Arguments, Response extends P.Response | undefined = undefined> {
  arguments: Arguments;
  body: Response extends P.Response ? Response['body'] : undefined;
}

/** Every request that the adapter answers. Any other is refused. */
export interface Requests extends CustomRequests {
  initialize: Takes<P.InitializeRequestArguments, P.InitializeResponse>;
  launch: Takes<LaunchArguments>;
  restart: Takes<{ arguments?: LaunchArguments }>;
  configurationDone: Takes<undefined>;
  terminate: Takes<P.TerminateArguments>;
  disconnect: Takes<P.DisconnectArguments>;
  cancel: Takes<P.CancelArguments>;

  setBreakpoints: Takes<SetBreakpointsArguments, P.SetBreakpointsResponse>;
  breakpointLocations: Takes<BreakpointLocationsArguments, P.BreakpointLocationsResponse>;
  setFunctionBreakpoints: Takes<P.SetFunctionBreakpointsArguments, P.SetFunctionBreakpointsResponse>;
  setExceptionBreakpoints: Takes<P.SetExceptionBreakpointsArguments, P.SetExceptionBreakpointsResponse>;
  dataBreakpointInfo: Takes<P.DataBreakpointInfoArguments, P.DataBreakpointInfoResponse>;
  setDataBreakpoints: Takes<P.SetDataBreakpointsArguments, P.SetDataBreakpointsResponse>;
  setInstructionBreakpoints: Takes<P.SetInstructionBreakpointsArguments, P.SetInstructionBreakpointsResponse>;

  continue: Takes<P.ContinueArguments, P.ContinueResponse>;
  next: Takes<P.NextArguments>;
  stepIn: Takes<P.StepInArguments>;
  stepOut: Takes<P.StepOutArguments>;
  stepBack: Takes<P.StepBackArguments>;
  reverseContinue: Takes<P.ReverseContinueArguments>;
  pause: Takes<P.PauseArguments>;
  gotoTargets: Takes<P.GotoTargetsArguments, P.GotoTargetsResponse>;
  goto: Takes<P.GotoArguments>;

  threads: Takes<undefined, P.ThreadsResponse>;
  stackTrace: Takes<P.StackTraceArguments, P.StackTraceResponse>;
  scopes: Takes<P.ScopesArguments, P.ScopesResponse>;
  variables: Takes<P.VariablesArguments, P.VariablesResponse>;
  setVariable: Takes<P.SetVariableArguments, P.SetVariableResponse>;
  exceptionInfo: Takes<P.ExceptionInfoArguments, P.ExceptionInfoResponse>;
  source: Takes<P.SourceArguments, P.SourceResponse>;
  evaluate: Takes<EvaluateArguments, P.EvaluateResponse>;
  completions: Takes<P.CompletionsArguments, P.CompletionsResponse>;
  disassemble: Takes<P.DisassembleArguments, P.DisassembleResponse>;
}

export interface Events extends CustomEvents {
  initialized: undefined;
  stopped: P.StoppedEvent['body'];
  continued: P.ContinuedEvent['body'];
  exited: P.ExitedEvent['body'];
  terminated: undefined;
  output: P.OutputEvent['body'];
  breakpoint: P.BreakpointEvent['body'];
  invalidated: P.InvalidatedEvent['body'];
  progressStart: P.ProgressStartEvent['body'];
  progressUpdate: P.ProgressUpdateEvent['body'];
  progressEnd: P.ProgressEndEvent['body'];
}

/** A handler returns the body of its response, or a task that comes to it. It refuses by throwing. */
export type Handlers<Command extends keyof Requests = keyof Requests> = {
  [Each in Command]: (
    args: Requests[Each]['arguments'],
    seq: number,
  ) => Requests[Each]['body'] | Task<Requests[Each]['body']>;
};
