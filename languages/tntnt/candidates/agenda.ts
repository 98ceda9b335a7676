import type { Theorem } from '../proof/theorem';
import type { Verdicts, Work } from './verdicts';

/** What a line with `$a` remembers, so that it judges only the candidates that could follow or be theorems. */
export interface Agenda {
  /** How many reminders it holds. */
  readonly size: number;
  /** Takes in the theorems added since the last visit, and returns those that `$a` must stand for now, with repeats. */
  findDue(added: readonly Theorem[], verdicts: Verdicts): Work<Theorem[]>;
  /** Judges them, in list order, and notes when to look again. */
  judge(due: readonly Theorem[], verdicts: Verdicts): Work;
}
