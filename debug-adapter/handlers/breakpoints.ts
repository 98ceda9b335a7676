// The requests that set breakpoints of every kind, and that ask where they can go.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { dataRequest, functionRequest } from '../../debugger/breakpoints/requests';
import type { Debuggee } from '../../debugger/roles/debuggee';
import { locationsFrom } from '../../debugger/roles/source-map';
import { UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';
import { siteOfAddress } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import {
  type ClientBreakpoint,
  instructionBreakpoint,
  sourceBreakpoint,
  toBreakpoint,
} from '../session/client-breakpoints';
import type { AdapterSession } from '../session/session';

/** An editor draws a mark for each one. */
const MAX_LOCATIONS = 10_000;

export function breakpointHandlers(
  session: AdapterSession,
): Handlers<
  | 'setBreakpoints'
  | 'breakpointLocations'
  | 'setFunctionBreakpoints'
  | 'setExceptionBreakpoints'
  | 'dataBreakpointInfo'
  | 'setDataBreakpoints'
  | 'setInstructionBreakpoints'
> {
  const { breakpoints, client } = session;
  const debuggeeFor = (path: string): Debuggee | undefined =>
    session.current?.debuggee ?? session.preview(path);
  const set = (
    group: string,
    requests: ClientBreakpoint[],
    preview?: Debuggee,
  ): { breakpoints: DebugProtocol.Breakpoint[] } => ({
    breakpoints: breakpoints.set(group, requests, preview).map((status) => toBreakpoint(status, client)),
  });
  return {
    setBreakpoints({ source, breakpoints: asked, lines, sourceModified, text }) {
      const path = source.path ?? '';
      session.noteText(path, text, sourceModified);
      const given: DebugProtocol.SourceBreakpoint[] = asked ?? lines?.map((line) => ({ line })) ?? [];
      const requests = given.map((each) => sourceBreakpoint(each, path, client));
      if (requests.length > 0) client.rememberSpelling(path);
      return set(`source ${path}`, requests, requests.length > 0 ? debuggeeFor(path) : undefined);
    },

    breakpointLocations({ source: { path = '' }, line, column, endLine, endColumn, statementsOnly }) {
      const debuggee = debuggeeFor(path);
      const file = debuggee && client.findFile(debuggee.sourceMap.files, path);
      const found: DebugProtocol.BreakpointLocation[] = [];
      const offsets = file && client.offsetsIn(file, [line, column], [endLine ?? line, endColumn]);
      if (!offsets) return { breakpoints: found };
      for (const { span, sites } of locationsFrom(debuggee.sourceMap, file, offsets[0])) {
        if (span.start > offsets[1] || found.length === MAX_LOCATIONS) break;
        if (statementsOnly && sites.every((site) => debuggee.stepping.continuesStatement(site - 1, site)))
          continue;
        const place = client.placeOf(span);
        found.push({
          line: place.line,
          column: place.column,
          endLine: place.endLine,
          endColumn: place.endColumn,
        });
      }
      return { breakpoints: found };
    },

    setFunctionBreakpoints: (args) =>
      set(
        'function',
        args.breakpoints.map((each) => functionRequest(each.name, each)),
      ),
    setDataBreakpoints: (args) =>
      set(
        'data',
        args.breakpoints.map((each) => dataRequest(each.dataId, each)),
      ),
    setInstructionBreakpoints: (args) =>
      set(
        'instruction',
        args.breakpoints.map((each) => {
          const site = (): number => siteOfAddress(each.instructionReference) + (each.offset ?? 0);
          return instructionBreakpoint(site, each);
        }),
      ),

    setExceptionBreakpoints({ filters, filterOptions }) {
      const checked = [...filters, ...(filterOptions ?? []).map(({ filterId }) => filterId)];
      return {
        breakpoints: breakpoints
          .setFilters(client.offeredFilters, checked)
          .map((exists) =>
            exists
              ? { verified: true }
              : { verified: false, reason: 'failed', message: 'There is no such checkbox.' },
          ),
      };
    },

    dataBreakpointInfo({ variablesReference, name }) {
      try {
        const item = variablesReference ? session.references.itemAt({ variablesReference, name }) : undefined;
        const dataId = item ? item.dataId : name.trim();
        if (dataId === undefined) throw new UserError(`A data breakpoint cannot watch ${quoted(name)}.`);
        session.execution.debuggee.triggers.ofData(dataId);
        return { dataId, description: dataId, accessTypes: ['write'], canPersist: true };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return { dataId: null, description: error.message };
      }
    },
  };
}
