// Breakpoints in the client's own lines and addresses: making them, moving them through an edit, and reporting them.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakpointStatus } from '../../debugger/breakpoints/registry';
import type { Modifiers } from '../../debugger/breakpoints/modifiers';
import {
  type BreakpointRequest,
  instructionRequest,
  sourceRequest,
} from '../../debugger/breakpoints/requests';
import type { ProgramDiff } from '../../debugger/places/program-diff';
import type { Debuggee } from '../../debugger/roles/debuggee';
import { UserError } from '../../languages/common/errors';
import { addressOfSite } from '../protocol/addresses';
import type { DapClient } from '../protocol/client';

/** A breakpoint with what the answer to it needs, in the client's own spelling. */
export interface ClientBreakpoint extends BreakpointRequest {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
  readonly site?: () => number;
}

const CHANGED =
  'The file has changed since the run began, so this may not be where it seems. Restart to run the new text.';
const ADDED =
  'The file has changed since the run began, and the run does not have this line. Restart to run the new text.';

export function sourceBreakpoint(
  asked: DebugProtocol.SourceBreakpoint,
  path: string,
  client: DapClient,
): ClientBreakpoint {
  const { line, column } = asked;
  const request = sourceRequest((files) => {
    const file = client.requireFile(files, path);
    const position = client.positionIn(file, line, column);
    if (!position) throw new UserError(ADDED);
    return { file, position, caveat: position.isSame ? undefined : CHANGED };
  }, asked);
  return { ...request, path, line, column };
}

export function instructionBreakpoint(site: () => number, modifiers: Modifiers): ClientBreakpoint {
  return { ...instructionRequest(site, modifiers), site };
}

/** The breakpoint as it stands in the edited program. */
export function followBreakpoint(
  { request, state }: BreakpointStatus<ClientBreakpoint>,
  before: Debuggee,
  diff: ProgramDiff,
  client: DapClient,
): ClientBreakpoint {
  const { path, line, column, site } = request;
  if (site && state === 'verified') {
    const followed = diff.followSite(site());
    // Like one on a deleted line, a breakpoint on a deleted command moves on to the next.
    return instructionBreakpoint(() => (followed.site ?? -1) + (followed.isKept ? 0 : 1), request);
  }
  if (path === undefined || line === undefined) return request;
  const file = client.findFile(before.sourceMap.files, path);
  const moved = file && diff.followPosition(client.shownVersionOf(file), client.toPosition(line, column));
  if (!moved) return request;
  const place = {
    line: client.toLine(moved.line),
    column: column === undefined ? undefined : client.toColumn(moved.character),
  };
  return sourceBreakpoint({ ...request, ...place }, path, client);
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
