import type { Future } from '../proof/future';
import { byOrder } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import type { Template } from '../terms/template';
import type { Agenda } from './agenda';
import { CountingAgenda } from './counting-agenda';
import { Journal } from './journal';
import type { Judging, Work } from './judging';
import { News } from './news';
import { OpenLine } from './open-line';
import { SteadyAgenda } from './steady-agenda';

/** When an agenda pays. It changes only the speed. */
export interface SearchTuning {
  /** A shorter list is quicker to try whole. */
  readonly fewestTheorems: number;
  /** How many times the cost of trying every theorem an agenda may spend at first. */
  readonly patience: number;
  /** How much may be kept beyond what is in proportion to the list. */
  readonly spare: number;
}

/** Judges the candidates of one line with `$a`: from its journal, by its agenda, or else one by one. */
export class CandidateSearch {
  private readonly lineFrom: ((pass: number) => OpenLine) | undefined;
  private readonly journals = new WeakMap<Future, Journal>();
  private plan: Plan | undefined;
  private patience: number;
  /** Visits to make without an agenda, after one that did not pay. */
  private rest = 0;

  constructor(
    template: Template,
    private readonly theorems: TheoremList,
    private readonly stepsPerPass: number,
    private readonly tuning: SearchTuning,
  ) {
    this.lineFrom = OpenLine.of(template);
    this.patience = tuning.patience;
  }

  /** `future` is undefined while there is no snapshot, and so no replay to keep a journal for. */
  *judgeAll(judging: Judging, future: Future | undefined): Work {
    const { theorems, journals } = this;
    let journal = future && journals.get(future);
    if (journal?.covers(judging.step.number)) {
      yield* journal.replay(judging);
      return;
    }

    const plan = this.planFor(judging);
    if (!plan || !(yield* this.follow(plan, judging))) {
      for (const source of theorems.inOrder()) {
        judging.judge(source);
        yield;
      }
    }
    if (!future || theorems.size < this.tuning.fewestTheorems) return;
    if (!journal) journals.set(future, (journal = new Journal(this.stepsPerPass)));
    journal.record(judging, this.capacity());
  }

  private planFor({ step }: Judging): Plan | undefined {
    const { theorems, lineFrom, plan } = this;
    const { usesCounter } = step.template.form;
    // Each candidate of an axiom with `$c` follows, and an open counter needs a pass before it.
    if (!lineFrom || (usesCounter && (step.isAxiom || step.loop === 0))) return undefined;
    if (theorems.size < this.tuning.fewestTheorems || this.rest-- > 0) return undefined;
    // Starting afresh is also how what was filed for expired theorems goes.
    if (plan?.news.canFollow() && plan.news.count <= this.capacity()) return plan;
    const news = new News(theorems);
    const agenda = usesCounter
      ? new CountingAgenda(lineFrom, theorems, news)
      : new SteadyAgenda(lineFrom(step.loop), theorems, news);
    return { agenda, news, credit: this.patience * theorems.size };
  }

  /** False if the agenda came to cost more than trying each theorem. Nothing has been judged then. */
  private *follow(plan: Plan, judging: Judging): Work<boolean> {
    const { agenda, news } = plan;
    const { size } = this.theorems;
    // A visit that is dropped halfway must leave no agenda behind.
    this.plan = undefined;
    const added = news.take();
    const room = 2 * this.capacity();
    let credit = Math.min(plan.credit + size / 2, this.patience * size) + added.length;
    const finding = agenda.findDue(added, judging);
    let found = finding.next();
    for (; !found.done; found = finding.next()) {
      if (--credit < 0 || agenda.size > room) {
        this.rest = 4 * this.patience;
        this.patience *= 2;
        return false;
      }
      yield;
    }
    const due = found.value
      .sort(byOrder)
      .filter(({ order }, index, all) => index === 0 || order !== all[index - 1]?.order);
    yield* agenda.judge(due, judging);
    plan.credit = credit;
    this.plan = plan;
    return true;
  }

  private capacity(): number {
    return 4 * this.theorems.size + this.tuning.spare;
  }
}

interface Plan {
  readonly agenda: Agenda;
  readonly news: News;
  /** The tries that it may still spend. Each visit earns half of what trying every theorem would take. */
  credit: number;
}
