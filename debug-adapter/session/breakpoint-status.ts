// Turns a breakpoint's status into the protocol's `Breakpoint`.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakpointStatus } from '../../debugger/breakpoints/registry';
import type { BreakpointRequest } from '../../debugger/breakpoints/requests';
import { addressOfSite } from '../protocol/addresses';
import type { DapClient } from '../protocol/client';

/** A breakpoint with what the answer to it needs, in the client's own spelling. */
export interface ClientBreakpoint extends BreakpointRequest {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
  readonly site?: () => number;
}

export function toBreakpoint(
  { id, request, state, message, span }: BreakpointStatus<ClientBreakpoint>,
  client: DapClient,
): DebugProtocol.Breakpoint {
  // Some clients tell which of a file's breakpoints failed by its line alone.
  if (state !== 'verified')
    return { id, verified: false, reason: state, message, line: request.line, column: request.column };
  return {
    id,
    verified: true,
    message,
    instructionReference: request.site && addressOfSite(request.site()),
    ...(span && client.placeOf(span, request.path)),
  };
}
