// The agenda of a line with `$a` and no `$c`. A source gives the same candidate on every pass, so its verdict stands
// until one of these happens:
//
// - The source is new.
// - A new theorem is the candidate, concludes it, is the premise of an implication that does, or is a rule that may
//   give it.
// - The candidate followed at the last visit, and so may be restated now.
// - The source or the restated theorem expires, or the line could now give that theorem a longer life.
//
// The last two are known in advance, and wait as reminders in a priority queue by step. Candidates that go on
// restating a theorem are counted, not judged.
import { Heap } from '../../common/heap';
import { MultiMap } from '../../common/multi-map';
import { NumberMap } from '../../common/number-map';
import { schemasOf } from '../proof/metaness';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { isImplication, type Term } from '../terms/term';
import type { Agenda } from './agenda';
import { Join } from './join';
import type { Verdicts, PendingStep, Work } from './verdicts';
import type { Delta } from './delta';
import type { OpenLine } from './open-line';

export class SteadyAgenda implements Agenda {
  private readonly reminders = new Heap<Reminder>(({ step }) => step);
  /** The candidates that restate a theorem, by the `order` of their source. */
  private readonly restated = new NumberMap<Reminder>();
  /**
   * The sources of `restated`, to find the first. One that has left `restated` stays here until it comes to the top.
   */
  private readonly restatedInOrder = new Heap<Theorem>(({ order }) => order);
  /**
   * By the hash of a premise: the sources whose candidates it would give by Detachment. A live premise is here too if
   * it is temporary, since it may expire and come back.
   */
  private readonly waiting = new MultiMap<Term>();
  private readonly join: Join<never>;

  constructor(
    private readonly line: OpenLine,
    private readonly theorems: TheoremList,
    private readonly delta: Delta,
  ) {
    this.join = new Join(theorems);
  }

  get size(): number {
    return this.reminders.size + this.restatedInOrder.size - this.restated.size;
  }

  *findDue(added: readonly Theorem[], { step }: Verdicts): Work<Theorem[]> {
    const due: Theorem[] = [];
    const wake = (source: Term): void => {
      const theorem = this.theorems.find(source);
      if (theorem) due.push(theorem);
    };
    const rules: Term[] = [];
    for (const theorem of added) {
      yield;
      due.push(theorem);
      if (!this.delta.isNew(theorem)) continue;
      this.join.addTheorem(theorem);
      this.readWhole(theorem.term, wake);
      if (theorem.term.marks) rules.push(theorem.term);
      for (const source of this.waiting.get(theorem.term.hash)) {
        wake(source);
        yield;
      }
    }
    for (const rule of rules) yield* this.readRule(rule, due);
    for (let reminder; (reminder = this.reminders.takeUpTo(step.number));) {
      const { order, term } = reminder.source;
      const source = this.theorems.find(term);
      if (source?.order === order) due.push(source);
      else this.restated.delete(order);
      yield;
    }
    return due;
  }

  *judge(due: readonly Theorem[], verdicts: Verdicts): Work {
    const { restated, restatedInOrder } = this;
    for (const source of due) {
      const verdict = verdicts.judge(source);
      if (typeof verdict === 'boolean') restated.delete(source.order);
      else this.noteRestated(source, nextChange(source, verdict, verdicts.step));
      if (verdict === true) this.reminders.add({ source, step: verdicts.step.number + 1 });
      yield;
    }
    while (restatedInOrder.first && !restated.get(restatedInOrder.first.order)) restatedInOrder.removeFirst();
    const { first } = restatedInOrder;
    verdicts.restate(restated.size, first && verdicts.step.template.termFor(verdicts.step.loop, first.term));
  }

  /** A new theorem may be a candidate, or an implication that concludes one. */
  private readWhole(term: Term, wake: (source: Term) => void): void {
    const itself = this.line.match(term);
    if (itself) wake(itself.source);
    if (!isImplication(term)) return;
    const concluded = this.line.match(term.right);
    if (!concluded) return;
    wake(concluded.source);
    const premise = this.theorems.find(term.left);
    if (!premise || premise.lastStep !== undefined) this.waiting.add(term.left.hash, concluded.source);
  }

  private *readRule(rule: Term, due: Theorem[]): Work {
    for (const schema of schemasOf(rule)) {
      const wanted = this.line.sourcePatternFor(schema);
      yield;
      if (!wanted) continue;
      const { key, theorems } = yield* this.join.bucketFor(wanted);
      for (const filed of theorems.get(key)) {
        const source = this.delta.current(filed);
        if (source && this.restated.get(source.order)?.step !== Infinity) due.push(source);
        else theorems.delete(key, filed);
        yield;
      }
    }
  }

  private noteRestated(source: Theorem, step: number): void {
    const earlier = this.restated.get(source.order);
    if (earlier?.step === step) return;
    if (!earlier) this.restatedInOrder.add(source);
    const reminder = { source, step };
    this.restated.set(source.order, reminder);
    if (step < Infinity) this.reminders.add(reminder);
  }
}

/** A note to judge the candidate of `source` again at the first visit from `step` on. */
interface Reminder {
  readonly source: Theorem;
  readonly step: number;
}

/** The first step at which the source or the theorem that it restates is gone, or the line would outlast that theorem. */
function nextChange(
  source: Theorem,
  { lastStep: end = Infinity }: Theorem,
  { number, lastStep }: PendingStep,
): number {
  const life = lastStep !== undefined && lastStep <= end ? lastStep - number : 0;
  return Math.min(source.lastStep ?? Infinity, end === Infinity ? end : end - life) + 1;
}
