// The agenda of a line with both `$a` and `$c`. Its candidates differ on each pass, so no verdict carries over.
// Instead each new theorem is solved for the pass on which it could make a candidate follow, and the source waits for
// that pass in a priority queue.
//
// For the line `Got($a,$c)`, the theorem `Imp(Go,Got(A,9))` schedules the source `A` for pass 9. A rule can serve
// many sources on many passes. So each pair of a rule and a source that fits it is scheduled for the first pass on
// which it may give the line, and scheduled again after that pass.
import { Heap } from '../../common/heap';
import { KeptSchema, schemasOf } from '../proof/metaness';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { isImplication, type Name, type Term } from '../terms/term';
import type { Agenda } from './agenda';
import { Join } from './join';
import type { Verdicts, Work } from './verdicts';
import type { Delta } from './delta';
import type { OpenLine } from './open-line';

export class CountingAgenda implements Agenda {
  private readonly reminders = new Heap<Reminder>(({ pass }) => pass);
  private readonly join: Join<Use>;
  /** The pairs that came due at this visit and may serve again later. */
  private pairs: Pair[] = [];

  constructor(
    private readonly lineFrom: (pass: number) => OpenLine,
    private readonly theorems: TheoremList,
    private readonly delta: Delta,
  ) {
    this.join = new Join(theorems);
  }

  get size(): number {
    return this.reminders.size;
  }

  *findDue(added: readonly Theorem[], { step: { loop } }: Verdicts): Work<Theorem[]> {
    if (added.length > 0) yield* this.read(added, this.lineFrom(loop), loop);
    const due: Theorem[] = [];
    this.pairs = [];
    for (let reminder; (reminder = this.reminders.takeUpTo(loop));) {
      yield;
      const source = reminder.use ? this.delta.current(reminder.source) : this.theorems.find(reminder.source);
      if (!source || (reminder.use && !this.isUsable(reminder.use, loop))) continue;
      due.push(source);
      if (reminder.use?.reaches(loop + 1)) this.pairs.push(reminder);
    }
    return due;
  }

  *judge(due: readonly Theorem[], verdicts: Verdicts): Work {
    for (const source of due) {
      verdicts.judge(source);
      yield;
    }
    if (this.pairs.length === 0) return;
    const later = this.lineFrom(verdicts.step.loop + 1);
    for (const { use, source } of this.pairs) {
      this.schedulePair(use, source, later);
      yield;
    }
  }

  private *read(added: readonly Theorem[], line: OpenLine, loop: number): Work {
    const rules: Theorem[] = [];
    for (const theorem of added) {
      yield;
      if (!this.delta.isNew(theorem)) continue;
      const { term } = theorem;
      this.scheduleMatch(term, line);
      if (isImplication(term)) this.scheduleMatch(term.right, line);
      if (term.marks) rules.push(theorem);
      for (const { key, uses } of this.join.addTheorem(theorem)) {
        for (const use of uses.get(key)) {
          if (this.isUsable(use, loop)) this.schedulePair(use, theorem, line);
          else uses.delete(key, use);
          yield;
        }
      }
    }
    for (const rule of rules) yield* this.readRule(rule, line, loop);
  }

  private *readRule(rule: Theorem, line: OpenLine, loop: number): Work {
    for (const schema of schemasOf(rule.term)) {
      const wanted = line.sourcePatternFor(schema);
      yield;
      if (!wanted) continue;
      const use = new Use(rule, schema.metavariable, wanted.pass);
      const { key, theorems, uses } = yield* this.join.bucketFor(wanted);
      if (use.reaches(loop + 1)) uses.add(key, use);
      for (const source of theorems.get(key)) {
        if (this.delta.current(source)) this.schedulePair(use, source, line);
        else theorems.delete(key, source);
        yield;
      }
    }
  }

  /** Schedules the source with which the line is `term`. There is at most one, on at most one pass. */
  private scheduleMatch(term: Term, line: OpenLine): void {
    const { source, pass } = line.match(term) ?? {};
    if (source && pass !== undefined) this.reminders.add({ pass, source, use: undefined });
  }

  private schedulePair(use: Use, source: Theorem, line: OpenLine): void {
    const pass = line.firstPassFor(use, source.term);
    if (pass < Infinity) this.reminders.add({ pass, source, use });
  }

  private isUsable(use: Use, loop: number): boolean {
    return use.reaches(loop) && this.delta.current(use.theorem) !== undefined;
  }
}

/** One way in which Metaness could give the line. */
class Use extends KeptSchema {
  constructor(
    rule: Theorem,
    metavariable: Name,
    /** The only pass on which the rule can give the line; undefined if there may be several. */
    readonly pass: number | undefined,
  ) {
    super(rule, metavariable);
  }

  reaches(loop: number): boolean {
    return this.pass === undefined || this.pass >= loop;
  }
}

/** A source that Metaness may serve on `pass`, and again on a later one. */
interface Pair {
  readonly pass: number;
  readonly source: Theorem;
  readonly use: Use;
}

/** A reminder without a use is for that one pass, by when its source may have become a theorem. */
type Reminder = Pair | { readonly pass: number; readonly source: Term; readonly use: undefined };
