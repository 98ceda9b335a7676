// The kinds of breakpoint as the user asks for them, and how each finds its trigger in a program.
import { UserError } from '../../languages/common/errors';
import { describeLine, type Position, type SourceFile, type Span } from '../../languages/common/source';
import type { StopReason } from '../probes/probe';
import type { Trigger } from '../probes/trigger';
import type { Debuggee } from '../roles/debuggee';
import { locationAt } from '../roles/source-map';
import type { Modifiers } from './modifiers';

/** A breakpoint as the user asked for it. It outlives a run, and is bound again at each restart. */
export interface BreakpointRequest extends Modifiers {
  readonly reason: StopReason;
  /** Throws a `UserError` that says why it cannot be set. */
  resolve(debuggee: Debuggee): ResolvedBreakpoint;
}

export interface ResolvedBreakpoint {
  readonly trigger: Trigger;
  /** Equal for requests that mean the same place or event. */
  readonly key: string;
  /** "line 7", "OUT". */
  readonly label: string;
  readonly span?: Span;
  readonly message?: string;
}

/** `find` gives its place among the files of a program, or throws a `UserError`. */
export function sourceRequest(
  find: (files: readonly SourceFile[]) => { file: SourceFile; position: Position; caveat?: string },
  modifiers: Modifiers,
): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'breakpoint',
    resolve({ sourceMap }) {
      const { file, position, caveat } = find(sourceMap.files);
      const { span, sites } =
        sourceMap.includeOn?.(file, position.line) ?? locationAt(sourceMap, file, position);
      const { line, character } = file.positionAt(span.start);
      const [main = file] = sourceMap.files;
      const label = `${describeLine(span, main)}${position.character > 0 ? `, column ${character + 1}` : ''}`;
      const moved =
        line > position.line ? `Moved to the next ${sourceMap.siteNoun}, on line ${line + 1}.` : undefined;
      return { trigger: { sites }, key: String(span.start), label, span, message: caveat ?? moved };
    },
  };
}

export function functionRequest(name: string, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'function breakpoint',
    resolve: ({ triggers }) => ({
      trigger: triggers.ofFunction(name.trim()),
      key: name.trim(),
      label: name.trim(),
    }),
  };
}

export function dataRequest(dataId: string, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'data breakpoint',
    resolve: ({ triggers }) => ({
      trigger: triggers.ofData(dataId),
      key: dataId,
      label: `${dataId} changes`,
    }),
  };
}

/** `find` gives the site, or throws a `UserError`. */
export function instructionRequest(find: () => number, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'instruction breakpoint',
    resolve({ machine, sourceMap }) {
      const site = find();
      if (!sourceMap.instructionAt || !(Number.isInteger(site) && site >= 0 && site < machine.siteCount)) {
        throw new UserError('There is no command at this address.');
      }
      return {
        trigger: { sites: [site] },
        key: String(site),
        label: `command ${site}`,
        span: sourceMap.spanOf(site),
      };
    },
  };
}
