// Says in a sentence how a run ended.
import { LIMIT_MESSAGES } from './common/limits';
import { plural } from './common/wording';
import type { Ending } from './ending';
import { dispatch, type LanguageId, type Run, type RunTable } from './language';
import { explainLine } from './tntnt/explain/why';

export function describeEnding(run: Run, ending: Ending): string {
  const steps = plural(run.machine.steps, 'step');
  switch (ending) {
    case 'halted':
      return `The program halted after ${steps}.`;
    case 'step-limit':
      return `The program did not halt within the step limit of ${steps}.`;
    case 'memory-limit':
      return MEMORY_LIMITS[run.language];
    case 'out-of-memory':
      return `After ${steps}, the run is close to the memory limit of this process.`;
    case 'stuck':
      return dispatch(WHY_STUCK, run);
  }
}

const MEMORY_LIMITS: Record<LanguageId, string> = {
  ntfj: LIMIT_MESSAGES.stackValues,
  tntnt: LIMIT_MESSAGES.theorems,
};

const WHY_STUCK: RunTable<string> = {
  ntfj() {
    throw new RangeError('An NTFJ run is never stuck');
  },
  tntnt: ({ machine }) =>
    `The proof is stuck: a whole pass added no theorem, so the last line can never follow. ${explainLine(machine.site, machine).message}`,
};
