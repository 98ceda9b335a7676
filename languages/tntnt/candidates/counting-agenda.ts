import { Heap } from '../../common/heap';
import { KeptSchema, schemasOf } from '../proof/metaness';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { isImplication, type Name, type Term } from '../terms/term';
import type { Agenda } from './agenda';
import { Join } from './join';
import type { Judging, Work } from './judging';
import type { News } from './news';
import type { OpenLine } from './open-line';

/**
 * For a line with `$c`, whose candidates are new on each pass. As each theorem comes, it solves for the pass on
 * which that theorem could matter, and files the source under that pass.
 */
export class CountingAgenda implements Agenda {
  private readonly reminders = new Heap<Reminder>(({ pass }) => pass);
  private readonly join: Join<Use>;
  /** Those that came due at this visit. */
  private pairs: Pair[] = [];

  constructor(
    private readonly lineFrom: (pass: number) => OpenLine,
    private readonly theorems: TheoremList,
    private readonly news: News,
  ) {
    this.join = new Join(theorems);
  }

  get size(): number {
    return this.reminders.size;
  }

  *findDue(added: readonly Theorem[], { step: { loop } }: Judging): Work<Theorem[]> {
    if (added.length > 0) yield* this.read(added, this.lineFrom(loop), loop);
    const due: Theorem[] = [];
    this.pairs = [];
    for (let reminder; (reminder = this.reminders.takeUpTo(loop));) {
      yield;
      const { pair } = reminder;
      const source = pair ? this.news.current(pair.source) : this.theorems.find(reminder.source);
      if (!source || (pair && !this.serves(pair.use, loop))) continue;
      due.push(source);
      if (pair?.use.reaches(loop + 1)) this.pairs.push(pair);
    }
    return due;
  }

  *judge(due: readonly Theorem[], judging: Judging): Work {
    for (const source of due) {
      judging.judge(source);
      yield;
    }
    if (this.pairs.length === 0) return;
    const later = this.lineFrom(judging.step.loop + 1);
    for (const { use, source } of this.pairs) {
      this.filePair(use, source, later);
      yield;
    }
  }

  private *read(added: readonly Theorem[], line: OpenLine, loop: number): Work {
    const rules: Theorem[] = [];
    for (const theorem of added) {
      yield;
      if (!this.news.isFresh(theorem)) continue;
      const { term } = theorem;
      this.fileWhole(term, line);
      if (isImplication(term)) this.fileWhole(term.right, line);
      if (term.marks) rules.push(theorem);
      for (const { key, leads } of this.join.addTheorem(theorem)) {
        for (const use of leads.get(key)) {
          if (this.serves(use, loop)) this.filePair(use, theorem, line);
          else leads.delete(key, use);
          yield;
        }
      }
    }
    for (const rule of rules) yield* this.readRule(rule, line, loop);
  }

  private *readRule(rule: Theorem, line: OpenLine, loop: number): Work {
    for (const schema of schemasOf(rule.term)) {
      const lead = line.leadFrom(schema);
      yield;
      if (!lead) continue;
      const use = new Use(rule, schema.metavariable, lead.pass);
      const { key, theorems, leads } = yield* this.join.bucketFor(lead);
      if (use.reaches(loop + 1)) leads.add(key, use);
      for (const source of theorems.get(key)) {
        if (this.news.current(source)) this.filePair(use, source, line);
        else theorems.delete(key, source);
        yield;
      }
    }
  }

  /** The line is `term` on one pass at most. */
  private fileWhole(term: Term, line: OpenLine): void {
    const { source, pass } = line.match(term) ?? {};
    if (source && pass !== undefined) this.reminders.add({ pass, source, pair: undefined });
  }

  private filePair(use: Use, source: Theorem, line: OpenLine): void {
    const pass = line.firstPassFor(use, source.term);
    if (pass < Infinity) this.reminders.add({ pass, source: source.term, pair: { use, source } });
  }

  private serves(use: Use, loop: number): boolean {
    return use.reaches(loop) && this.news.current(use.theorem) !== undefined;
  }
}

/** One way in which Metaness could give the line. */
class Use extends KeptSchema {
  constructor(
    rule: Theorem,
    metavariable: Name,
    /** Undefined if it may serve on any pass. */
    readonly pass: number | undefined,
  ) {
    super(rule, metavariable);
  }

  reaches(loop: number): boolean {
    return this.pass === undefined || this.pass >= loop;
  }
}

interface Pair {
  readonly use: Use;
  readonly source: Theorem;
}

interface Reminder {
  readonly pass: number;
  readonly source: Term;
  /** Set when it comes from Metaness, which may serve again on a later pass. */
  readonly pair: Pair | undefined;
}
