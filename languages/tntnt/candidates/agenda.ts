// What a line with `$a` remembers between visits, so that it judges only the candidates whose verdict may have
// changed.
import type { Theorem } from '../proof/theorem';
import type { Verdicts, Work } from './verdicts';

export interface Agenda {
  /** How many reminders (notes to judge a source later) it holds. The search drops an agenda that grows too large. */
  readonly size: number;
  /** Takes in the delta, and returns the sources whose candidates must be judged now, in any order and with repeats. */
  findDue(added: readonly Theorem[], verdicts: Verdicts): Work<Theorem[]>;
  /** Judges the candidates of `due`, which is in list order, and schedules when to look at each again. */
  judge(due: readonly Theorem[], verdicts: Verdicts): Work;
}
