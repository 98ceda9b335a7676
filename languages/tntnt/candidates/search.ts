// Judges the candidates of a line with `$a`, without trying every theorem on every pass. Start here for this folder.
//
// Such a line has one candidate for each theorem. That theorem, which `$a` stands for, is the candidate's *source*,
// and each run of the line is a *visit*. Trying every source at every visit makes a run quadratic. So this is
// semi-naive evaluation, as in Datalog: a verdict can change only because of a theorem that has come since the last
// visit (the *delta*), or one that has expired. Each theorem of the delta is unified with the line, which tells what
// `$a` must be for that theorem to matter, and with `$c`, on which pass. Those sources go on the line's *agenda*.
//
// The agenda is a superset: it lists every candidate whose verdict may have changed. Each is then judged by the
// ordinary rules, so an entry too many costs only time, while a missing entry is a wrong result.
//
// Example. The line is `Got($a)`, and the list holds 1,000 theorems.
//
//     visit   delta                     what follows from it                          judged, by source
//     1       all 1,000                 the first visit reads the whole list          all
//     2       Imp(Num(7),Got(Num(7)))   it concludes the line with `$a` = Num(7),     the new theorem
//                                       and waits for its premise, Num(7)
//     3       Num(7)                    the premise has come                          Num(7): Got(Num(7)) follows
//
// A rule, which is a theorem with metavariables, gives a pattern for `$a` and not one term. For the line
// `Imp($a,Out(3))`, the rule `Imp(In(#f(0)),Out(#f(0)))` gives `In(3)`. A hash join finds the theorems that fit.
//
// Which file does what:
//
//     search.ts           chooses for each visit: the journal, the agenda, or trying every theorem
//     verdicts.ts         judges one candidate by the rules, and collects the verdicts of a step
//     delta.ts            the theorems that have come since the last visit
//     agenda.ts           the interface of the two agendas
//     steady-agenda.ts    for a line without `$c`: which earlier verdicts no longer stand
//     counting-agenda.ts  for a line with `$c`: on which pass each source is worth judging
//     open-line.ts        solves the line for `$a` and `$c`, given a theorem or a rule
//     unifier.ts          the unification that it uses
//     counter.ts          `$c` as an unknown number
//     join.ts             finds the theorems that fit a pattern, and the patterns that a theorem fits
//     journal.ts          the results of past visits, for replays
//
// test/languages/tntnt-history.test.ts compares all this with a machine that tries every theorem.
import { itemAt } from '../../common/search';
import type { Future } from '../proof/future';
import { byOrder, type Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import type { Template } from '../terms/template';
import type { Agenda } from './agenda';
import { CountingAgenda } from './counting-agenda';
import { Journal } from './journal';
import type { Verdicts, Work } from './verdicts';
import { Delta } from './delta';
import { OpenLine } from './open-line';
import { SteadyAgenda } from './steady-agenda';

/** When an agenda is worth its cost. These change only the speed, never a result. */
export interface SearchTuning {
  /** No agenda is used on a shorter list, where trying every theorem is quicker. */
  readonly fewestTheorems: number;
  /** The most tries per theorem that an agenda can have in hand, at first. With none left, the agenda is given up. */
  readonly workBudget: number;
  /** How many entries an agenda or a journal may hold beyond four for each theorem. */
  readonly spareCapacity: number;
}

/** The search for one line with `$a`. */
export class CandidateSearch {
  private readonly lineFrom: ((pass: number) => OpenLine) | undefined;
  private readonly journals = new WeakMap<Future, Journal>();
  private active: ActiveAgenda | undefined;
  private workBudget: number;
  /** Visits left without an agenda. An overrun sets this to 4 times `workBudget`, and then doubles `workBudget`. */
  private backoff = 0;

  constructor(
    template: Template,
    private readonly theorems: TheoremList,
    private readonly stepsPerPass: number,
    private readonly tuning: SearchTuning,
  ) {
    this.lineFrom = OpenLine.of(template);
    this.workBudget = tuning.workBudget;
  }

  /** `future` is undefined while there is no snapshot, and so no replay to keep a journal for. */
  *judgeAll(verdicts: Verdicts, future: Future | undefined): Work {
    const { theorems, journals } = this;
    let journal = future && journals.get(future);
    if (journal?.covers(verdicts.step.number)) {
      yield* journal.replay(verdicts);
      return;
    }

    const active = this.agendaFor(verdicts);
    if (!active || !(yield* this.runAgenda(active, verdicts))) {
      for (const source of theorems.inOrder()) {
        verdicts.judge(source);
        yield;
      }
    }
    if (!future || theorems.size < this.tuning.fewestTheorems) return;
    if (!journal) journals.set(future, (journal = new Journal(this.stepsPerPass)));
    journal.record(verdicts, this.capacity());
  }

  private agendaFor({ step }: Verdicts): ActiveAgenda | undefined {
    const { theorems, lineFrom, active } = this;
    const { usesCounter } = step.template.form;
    // An agenda cannot help an axiom with `$c`, all of whose candidates follow. Pass 0 is left out because
    // `OpenCounter` is built on the numeral of the pass before.
    if (!lineFrom || (usesCounter && (step.isAxiom || step.loop === 0))) return undefined;
    if (theorems.size < this.tuning.fewestTheorems || this.backoff-- > 0) return undefined;
    // Entries for expired theorems are not removed one by one. Once there may be many, a new agenda replaces this
    // one.
    if (active?.delta.canContinue() && active.delta.count <= this.capacity()) return active;
    const delta = new Delta(theorems);
    const agenda = usesCounter
      ? new CountingAgenda(lineFrom, theorems, delta)
      : new SteadyAgenda(lineFrom(step.loop), theorems, delta);
    return { agenda, delta, credit: this.workBudget * theorems.size };
  }

  /** False if the agenda came to cost more than trying each theorem. Nothing has been judged then. */
  private *runAgenda(active: ActiveAgenda, verdicts: Verdicts): Work<boolean> {
    const { agenda, delta } = active;
    const { size } = this.theorems;
    // A restore can abandon this generator halfway, and a half-updated agenda must not be used again.
    this.active = undefined;
    const added = delta.startVisit();
    const room = 2 * this.capacity();
    let credit = Math.min(active.credit + size / 2, this.workBudget * size) + added.length;
    const finding = agenda.findDue(added, verdicts);
    let found = finding.next();
    for (; !found.done; found = finding.next()) {
      if (--credit < 0 || agenda.size > room) {
        this.backoff = 4 * this.workBudget;
        this.workBudget *= 2;
        return false;
      }
      yield;
    }
    yield* agenda.judge(inListOrder(found.value), verdicts);
    active.credit = credit;
    this.active = active;
    return true;
  }

  private capacity(): number {
    return 4 * this.theorems.size + this.tuning.spareCapacity;
  }
}

/** Without repeats. */
function inListOrder(theorems: Theorem[]): Theorem[] {
  const isRising = ({ order }: Theorem, index: number): boolean =>
    index === 0 || itemAt(theorems, index - 1).order < order;
  return theorems.every(isRising) ? theorems : theorems.sort(byOrder).filter(isRising);
}

interface ActiveAgenda {
  readonly agenda: Agenda;
  readonly delta: Delta;
  /** The tries that the agenda may still spend. Each visit earns half of what trying every theorem would take. */
  credit: number;
}
