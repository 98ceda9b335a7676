// How a run ends, and how that is told: as a message, as JSON and as an exit status.
import { LIMIT_MESSAGES } from './common/limits';
import type { End } from './common/machine';
import { plural } from './common/wording';
import { dispatch, type LanguageId, type Run, type RunTable } from './load';
import { explainLine } from './tntnt/explain/why';

/** The ends that a machine reaches by itself, and the two that its host imposes. */
export type Ending = End | 'step-limit' | 'out-of-memory';

/** How the run ended, if it has. */
export function endingOf({ machine }: Run, maxSteps: number): Ending | undefined {
  return machine.end ?? (machine.steps >= maxSteps ? 'step-limit' : undefined);
}

/** The `end` of `tarpit run --json`. */
export type ReportedEnd = Exclude<Ending, 'out-of-memory'>;

export function reportedEnd(ending: Ending): ReportedEnd {
  return ending === 'out-of-memory' ? 'memory-limit' : ending;
}

export function exitStatusOf(ending: Ending): number {
  return ending === 'halted' ? 0 : 3;
}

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
