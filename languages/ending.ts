// How a run ends, and how that is told as JSON and as an exit status.
import type { End } from './common/machine';
import type { Run } from './language';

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
