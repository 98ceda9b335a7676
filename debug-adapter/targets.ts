import type { LanguageId, Run } from '../languages/load';
import { NtfjTarget } from './ntfj/target';
import { NTFJ_FILTERS } from './ntfj/triggers';
import type { Filter, Target } from './target';
import { TntntTarget } from './tntnt/target';
import { TNTNT_FILTERS } from './tntnt/triggers';

export const FILTERS: Record<LanguageId, readonly Filter[]> = { ntfj: NTFJ_FILTERS, tntnt: TNTNT_FILTERS };

export const ALL_FILTERS: readonly Filter[] = Object.values(FILTERS).flat();

export function targetFor(run: Run): Target {
  return run.language === 'ntfj' ? new NtfjTarget(run) : new TntntTarget(run);
}
