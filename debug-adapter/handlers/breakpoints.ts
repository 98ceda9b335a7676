import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { quoted } from '../../languages/common/wording';
import { locationsFrom } from '../breakpoints/locations';
import { dataRequest, functionRequest, instructionRequest, sourceRequest } from '../breakpoints/requests';
import { previewOf } from '../launch';
import { toPath } from '../protocol/client';
import type { Handlers } from '../protocol/messages';
import type { Session } from '../session';
import type { Target } from '../target';

/** An editor draws a mark for each one. */
const MAX_LOCATIONS = 10_000;
const CHANGED =
  'The file has changed since the run began, so this may not be where it seems. Restart to run the new text.';

export function breakpointHandlers(
  session: Session,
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
  const targetOf = (path: string): Target | undefined =>
    session.current?.target ?? previewOf(toPath(path), session.host.files);
  return {
    setBreakpoints({ source, breakpoints: asked, lines, sourceModified }) {
      const path = source.path ?? '';
      const requests = (asked ?? lines?.map((line) => ({ line })) ?? []).map((each) =>
        sourceRequest(path, each, client),
      );
      if (requests.length > 0) client.rememberSpelling(path);
      const statuses = breakpoints.set(
        `source ${path}`,
        requests,
        requests.length > 0 ? targetOf(path) : undefined,
      );
      const isStale = sourceModified && session.current?.hasStarted();
      return {
        breakpoints: statuses.map((status) =>
          isStale && status.verified ? { ...status, message: CHANGED } : status,
        ),
      };
    },

    breakpointLocations({ source: { path = '' }, line, column, endLine, endColumn, statementsOnly }) {
      const target = targetOf(path);
      const file = target && client.findFile(target.files, path);
      const found: DebugProtocol.BreakpointLocation[] = [];
      const start = client.toPosition(line, column);
      if (!target || !file || start.line >= file.lineCount) return { breakpoints: found };
      const last = file.offsetAt(client.toPosition(endLine ?? line, endColumn ?? Infinity));
      for (const { span, sites } of locationsFrom(target, file, file.offsetAt(start))) {
        if (span.start > last || found.length === MAX_LOCATIONS) break;
        if (statementsOnly && sites.every((site) => target.continuesStatement(site - 1, site))) continue;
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

    setFunctionBreakpoints: (args) => ({
      breakpoints: breakpoints.set('function', args.breakpoints.map(functionRequest)),
    }),
    setDataBreakpoints: (args) => ({
      breakpoints: breakpoints.set('data', args.breakpoints.map(dataRequest)),
    }),
    setInstructionBreakpoints: (args) => ({
      breakpoints: breakpoints.set('instruction', args.breakpoints.map(instructionRequest)),
    }),

    setExceptionBreakpoints({ filters, filterOptions }) {
      const checked = [...filters, ...(filterOptions ?? []).map(({ filterId }) => filterId)];
      return { breakpoints: breakpoints.setFilters(client.offeredFilters, checked) };
    },

    dataBreakpointInfo({ variablesReference, name }) {
      try {
        const item = variablesReference ? session.references.itemAt({ variablesReference, name }) : undefined;
        const dataId = item ? item.dataId : name.trim();
        if (dataId === undefined) throw new UserError(`A data breakpoint cannot watch ${quoted(name)}.`);
        session.execution.target.dataTrigger(dataId);
        return { dataId, description: dataId, accessTypes: ['write'], canPersist: true };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        return { dataId: null, description: error.message };
      }
    },
  };
}
