import type { Future } from '../proof/future';
import { byOrder } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import type { Template } from '../terms/template';
import type { Agenda } from './agenda';
import { CountingAgenda } from './counting-agenda';
import { Journal } from './journal';
import type { Verdicts, Work } from './verdicts';
import { Delta } from './delta';
import { OpenLine } from './open-line';
import { SteadyAgenda } from './steady-agenda';

/** When an agenda pays. It changes only the speed. */
export interface SearchTuning {
  /** A shorter list is quicker to try whole. */
  readonly fewestTheorems: number;
  /** How many times the cost of trying every theorem an agenda may spend at first. */
  readonly workBudget: number;
  /** How much may be kept beyond what is in proportion to the list. */
  readonly spareCapacity: number;
}

/** Judges the candidates of one line with `$a`: from its journal, by its agenda, or else one by one. */
export class CandidateSearch {
  private readonly lineFrom: ((pass: number) => OpenLine) | undefined;
  private readonly journals = new WeakMap<Future, Journal>();
  private active: ActiveAgenda | undefined;
  private workBudget: number;
  /** Visits to make without an agenda, after one that did not pay. */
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
    // Each candidate of an axiom with `$c` follows, and an open counter needs a pass before it.
    if (!lineFrom || (usesCounter && (step.isAxiom || step.loop === 0))) return undefined;
    if (theorems.size < this.tuning.fewestTheorems || this.backoff-- > 0) return undefined;
    // Starting afresh is also how what was filed for expired theorems goes.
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
    // A visit that is dropped halfway must leave no agenda behind.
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
    const due = found.value
      .sort(byOrder)
      .filter(({ order }, index, all) => index === 0 || order !== all[index - 1]?.order);
    yield* agenda.judge(due, verdicts);
    active.credit = credit;
    this.active = active;
    return true;
  }

  private capacity(): number {
    return 4 * this.theorems.size + this.tuning.spareCapacity;
  }
}

interface ActiveAgenda {
  readonly agenda: Agenda;
  readonly delta: Delta;
  /** The tries that it may still spend. Each visit earns half of what trying every theorem would take. */
  credit: number;
}
