import { UserError } from '../../languages/common/errors';
import type { Position, SourceFile, Span } from '../../languages/common/source';
import type { StopReason } from '../probes/probe';
import type { Trigger } from '../probes/trigger';
import type { Debuggee } from '../roles/debuggee';
import { locationAt } from '../roles/layout';

/** A breakpoint as the user asked for it. It outlives a run, and is bound again at each restart. */
export interface BreakpointRequest extends Modifiers {
  readonly reason: StopReason;
  /** Throws a `UserError` that says why it cannot be set. */
  resolve(debuggee: Debuggee): Resolved;
}

export interface Modifiers {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

export interface Resolved {
  readonly trigger: Trigger;
  /** Equal for requests that mean the same place or event. */
  readonly key: string;
  readonly span?: Span;
  readonly message?: string;
}

/** `find` gives its place among the files of a program, or throws a `UserError`. */
export function sourceRequest(
  find: (files: readonly SourceFile[]) => { file: SourceFile; position: Position },
  modifiers: Modifiers,
): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'breakpoint',
    resolve({ layout }) {
      const { file, position } = find(layout.files);
      const { span, sites } = layout.includeOn?.(file, position.line) ?? locationAt(layout, file, position);
      const { line } = file.positionAt(span.start);
      const message =
        line > position.line ? `Moved to the next ${layout.siteNoun}, on line ${line + 1}.` : undefined;
      return { trigger: { sites }, key: String(span.start), span, message };
    },
  };
}

export function functionRequest(name: string, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'function breakpoint',
    resolve: ({ triggers }) => ({ trigger: triggers.ofFunction(name.trim()), key: name.trim() }),
  };
}

export function dataRequest(dataId: string, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'data breakpoint',
    resolve: ({ triggers }) => ({ trigger: triggers.ofData(dataId), key: dataId }),
  };
}

/** `find` gives the site, or throws a `UserError`. */
export function instructionRequest(find: () => number, modifiers: Modifiers): BreakpointRequest {
  return {
    ...modifiers,
    reason: 'instruction breakpoint',
    resolve({ machine, layout }) {
      const site = find();
      if (!layout.instructionAt || !(Number.isInteger(site) && site >= 0 && site < machine.siteCount)) {
        throw new UserError('There is no command at this address.');
      }
      return { trigger: { sites: [site] }, key: String(site), span: layout.spanOf(site) };
    },
  };
}
