// The table of what the debugger has for each language.
import type { LanguageId, Run } from '../../languages/language';
import { ntfjDebuggee } from '../ntfj/debuggee';
import { NTFJ_FILTERS } from '../ntfj/triggers';
import type { Debuggee, ExceptionFilter } from '../roles/debuggee';
import { tntntDebuggee } from '../tntnt/debuggee';
import { TNTNT_FILTERS } from '../tntnt/triggers';

interface DebugSupport<Id extends LanguageId> {
  readonly debuggeeOf: (run: Run<Id>) => Debuggee;
  readonly filters: readonly ExceptionFilter[];
  /** It has a disassembly, and takes instruction breakpoints. */
  readonly hasInstructions: boolean;
  /** Some rows of Variables can be set. */
  readonly hasAssignableValues: boolean;
}

export const DEBUG_SUPPORT: { readonly [Id in LanguageId]: DebugSupport<Id> } = {
  ntfj: { debuggeeOf: ntfjDebuggee, filters: NTFJ_FILTERS, hasInstructions: true, hasAssignableValues: true },
  tntnt: {
    debuggeeOf: tntntDebuggee,
    filters: TNTNT_FILTERS,
    hasInstructions: false,
    hasAssignableValues: false,
  },
};

export const ALL_FILTERS: readonly ExceptionFilter[] = Object.values(DEBUG_SUPPORT).flatMap(
  ({ filters }) => filters,
);

export function debuggeeOf<Id extends LanguageId>(run: Run<Id>): Debuggee {
  return DEBUG_SUPPORT[run.language].debuggeeOf(run);
}
