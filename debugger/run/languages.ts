import type { LanguageId, Run } from '../../languages/load';
import { ntfjDebuggee } from '../ntfj/debuggee';
import { NTFJ_FILTERS } from '../ntfj/triggers';
import type { Debuggee, Filter } from '../roles/debuggee';
import { tntntDebuggee } from '../tntnt/debuggee';
import { TNTNT_FILTERS } from '../tntnt/triggers';

export const FILTERS: Record<LanguageId, readonly Filter[]> = { ntfj: NTFJ_FILTERS, tntnt: TNTNT_FILTERS };

export const ALL_FILTERS: readonly Filter[] = Object.values(FILTERS).flat();

export function debuggeeOf(run: Run): Debuggee {
  return run.language === 'ntfj' ? ntfjDebuggee(run) : tntntDebuggee(run);
}
