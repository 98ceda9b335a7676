// The live theorems that match one pattern of the debugger, such as `Sum(?)`. A condition asks after every step, so
// the answer is kept up to date from what has changed since it last asked: incremental view maintenance.
//
// - Each lasting theorem is matched once. Going back in time hides the matches of later ranks, as the log itself does.
// - The store of temporary theorems lists those that have come or gone, by a step or by a restore.
// - A pattern with `$c` differs on each pass, but a theorem can match it on only one. So matches are filed by pass:
//   for `Imp(?,Sum($c))`, the theorem `Imp(A,Sum(7))` goes under 7. Without `$c`, all go under 0.
import { Heap } from '../../common/heap';
import { MultiMap } from '../../common/multi-map';
import { align, ANY_NUMBER, matchesPattern, WILDCARD } from '../terms/align';
import type { Template } from '../terms/template';
import type { Term } from '../terms/term';
import type { LastingTheorems } from './lasting';
import type { TemporaryTheorems } from './temporary';
import { byOrder, type Theorem } from './theorem';

export class PatternIndex {
  /** The pattern with a hole in place of `$c`. */
  private readonly open: Term;
  private readonly liveByPass = new MultiMap<Theorem>();
  /** The matches of the pass last listed, by their place in the list. Those that have gone leave it from the top. */
  private queue: { readonly pass: number; readonly heap: Heap<Theorem> } | undefined;

  /** By rank. The first `shown` are live. */
  private readonly lastingMatches: { rank: number; theorem: Theorem; pass: number }[] = [];
  private shown = 0;
  private ranksRead = 0;
  private lastRead: Theorem | undefined;

  private readonly passOfTemporary = new Map<Theorem, number>();
  private changesRead = -1;

  constructor(
    private readonly template: Template,
    private readonly lasting: LastingTheorems,
    private readonly temporary: TemporaryTheorems,
  ) {
    this.open = template.termFor(ANY_NUMBER);
  }

  /** How many theorems match, with `loop` for `$c`. */
  count(loop: number): number {
    return this.liveByPass.count(this.update(loop));
  }

  /** The first `most` matches, in list order. */
  first(loop: number, most: number): Theorem[] {
    const { liveByPass } = this;
    const pass = this.update(loop);
    if (liveByPass.count(pass) <= most) return [...liveByPass.get(pass)].sort(byOrder);
    if (this.queue?.pass !== pass) {
      this.queue = { pass, heap: new Heap(({ order }) => order) };
      for (const theorem of liveByPass.get(pass)) this.queue.heap.add(theorem);
    }
    const { heap } = this.queue;
    // A theorem that has gone and come back is in the heap twice.
    const found = new Set<Theorem>();
    for (let theorem; found.size < most && (theorem = heap.takeUpTo(Infinity));)
      if (liveByPass.has(pass, theorem)) found.add(theorem);
    for (const theorem of found) heap.add(theorem);
    return [...found];
  }

  /** Returns the pass under which the matches for `loop` are filed. */
  private update(loop: number): number {
    this.updateLasting();
    if (this.changesRead !== this.temporary.changeCount) this.updateTemporary();
    return this.template.form.usesCounter ? loop : 0;
  }

  private updateLasting(): void {
    const { lasting, lastingMatches: matches } = this;
    // An edit may have given ranks that were read to other theorems.
    for (; this.lastRead && this.lastRead !== lasting.atRank(this.ranksRead - 1); this.ranksRead--)
      this.lastRead = this.lastRead.previous;
    const end = Math.min(lasting.size, this.ranksRead);
    for (let match; this.shown > 0 && (match = matches[this.shown - 1]) && match.rank >= end; this.shown--)
      this.liveByPass.delete(match.pass, match.theorem);
    while ((matches.at(-1)?.rank ?? -1) >= this.ranksRead) matches.pop();

    for (; this.ranksRead < lasting.size; this.ranksRead++) {
      const theorem = (this.lastRead = lasting.atRank(this.ranksRead));
      const pass = theorem && this.passOf(theorem);
      if (theorem && pass !== undefined) matches.push({ rank: this.ranksRead, theorem, pass });
    }
    for (let match; (match = matches[this.shown]) && match.rank < lasting.size; this.shown++)
      this.add(match.pass, match.theorem);
  }

  private updateTemporary(): void {
    const { temporary, passOfTemporary: passes } = this;
    const changed = temporary.changedSince(this.changesRead) ?? [...passes.keys(), ...temporary.fromOrder(0)];
    this.changesRead = temporary.changeCount;
    for (const theorem of changed) {
      const filed = passes.get(theorem);
      const isLive = temporary.has(theorem);
      if (filed !== undefined && !isLive) {
        passes.delete(theorem);
        this.liveByPass.delete(filed, theorem);
      }
      const pass = filed === undefined && isLive ? this.passOf(theorem) : undefined;
      if (pass === undefined) continue;
      passes.set(theorem, pass);
      this.add(pass, theorem);
    }
  }

  private add(pass: number, theorem: Theorem): void {
    const { liveByPass, queue } = this;
    liveByPass.add(pass, theorem);
    if (queue?.pass !== pass) return;
    queue.heap.add(theorem);
    if (queue.heap.size > 2 * liveByPass.count(pass)) this.queue = undefined;
  }

  /** The pass on which the theorem matches, if there is one. */
  private passOf({ term }: Theorem): number | undefined {
    let counter: Term | undefined;
    const fits = align(this.open, term, WILDCARD.name, (argument, covered) => {
      if (argument.name === ANY_NUMBER.left?.name) counter = covered;
      return true;
    });
    if (!fits || !counter) return fits ? 0 : undefined;
    // A numeral is a chain or its zero, and without `$n` the counter is a name of digits.
    const passes = counter.left ? [Number(counter.count)] : [0, Number(counter.name.text)];
    return passes.find(
      (pass) => Number.isSafeInteger(pass) && pass >= 0 && matchesPattern(this.template.termFor(pass), term),
    );
  }
}
