// The live theorems in the order in which they were added, and the indexes that say whether a goal follows from them.
// Start here for this folder.
//
// Rules are applied backwards, from the goal, by term indexing as in a theorem prover, so the cost of `justify` does
// not grow with the list. Take this list:
//
//     0  Imp(And(#x(Void),#y(Void)),#x(Void))
//     1  Rain
//     2  Imp(Rain,Wet)
//
// - `Wet` follows by Detachment. A hash index by conclusion gives 2, and one by whole term gives its premise, 1.
// - `Imp(And(A,#y(Void)),A)` follows by Metaness. A discrimination tree, which is a trie over each rule's symbols
//   with a wildcard for the metavariable, gives 0. Matching it against the goal then finds `#x(Void)` := `A`.
//
// Where several theorems serve, the earliest is used, so that a replay gives the same proof.
//
// The list is two stores, because the debugger takes thousands of snapshots. Theorems that never expire are an
// append-only log, whose snapshot is its length. Those with `$t` are usually few, and a snapshot copies them.
//
// Which file does what:
//
//     theorem-list.ts      the list as the machine sees it, over both stores
//     theorem.ts           one theorem, with its proof
//     lasting.ts           the store of theorems that never expire
//     rank-index.ts        its hash index, by whole term and by conclusion
//     temporary.ts         the store of theorems with a last step
//     detachment-index.ts  finds the two premises of Detachment
//     metaness.ts          the rule of Metaness itself: matching and substitution
//     metaness-index.ts    the discrimination tree
//     schema-set.ts        its nodes, which tell apart rules that differ only in their arguments
//     pattern-index.ts     the theorems that match a pattern of the debugger
//     future.ts            tells apart the histories that edits in the debugger make
//     expiries.ts          the theorems that expired last, for explanations
import type { Snapshot } from '../../common/snapshot';
import { itemAt } from '../../common/search';
import type { Template } from '../terms/template';
import type { Term } from '../terms/term';
import { DetachmentIndex, type Watermark, type TheoremLookup } from './detachment-index';
import type { MachineTime } from './future';
import { LastingTheorems, type TermRelease } from './lasting';
import { PatternIndex } from './pattern-index';
import { TemporaryTheorems } from './temporary';
import { earlierOf, indexOfOrder, type Justification, type Theorem } from './theorem';

export class TheoremList implements TheoremLookup {
  nextOrder = 0;
  private readonly lasting: LastingTheorems;
  private readonly temporary = new TemporaryTheorems();
  private readonly detachment = new DetachmentIndex(this);
  private ordered: readonly Theorem[] | undefined;

  /** `now` is read whenever the list needs to know the time. */
  constructor(
    private readonly now: MachineTime,
    release: TermRelease,
  ) {
    this.lasting = new LastingTheorems(release);
  }

  get size(): number {
    return this.lasting.size + this.temporary.size;
  }

  get hasTemporary(): boolean {
    return this.temporary.size > 0;
  }

  /** The live theorems. The first call after a change copies them all. */
  inOrder(): readonly Theorem[] {
    return (this.ordered ??= merged(this.lasting.inOrder(), this.temporary.fromOrder(0)));
  }

  [Symbol.iterator](): Iterator<Theorem> {
    return this.inOrder().values();
  }

  *since(order: number): Iterable<Theorem> {
    const all = this.inOrder();
    for (let index = indexOfOrder(all, order); index < all.length; index++) yield itemAt(all, index);
  }

  watermark(): Watermark {
    const { future, steps } = this.now;
    return { future, steps, lasting: this.lasting.size, nextOrder: this.nextOrder };
  }

  /** The live theorems that were not there at `mark`, in any order. It must be an earlier moment of this future. */
  addedSince({ lasting, nextOrder }: Watermark): Theorem[] {
    const added = this.lasting.fromRank(lasting).filter(({ order }) => order >= nextOrder);
    return this.hasTemporary ? added.concat(this.temporary.fromOrder(nextOrder)) : added;
  }

  find(term: Term): Theorem | undefined {
    return this.lasting.find(term) ?? (this.hasTemporary ? this.temporary.find(term) : undefined);
  }

  /** A new index of the theorems that match `pattern`. It costs nothing while it is not read. */
  indexFor(pattern: Template): PatternIndex {
    return new PatternIndex(pattern, this.lasting, this.temporary);
  }

  countConcluding(goal: Term): number {
    return (
      this.lasting.countConcluding(goal) + (this.hasTemporary ? this.temporary.countConcluding(goal) : 0)
    );
  }

  /** The implications whose right side is `goal`, in any order. */
  concluding(goal: Term): Theorem[] {
    const found = this.lasting.concluding(goal);
    return this.hasTemporary ? found.concat(this.temporary.concluding(goal)) : found;
  }

  /** The one use of one rule that gives `goal`, if there is one. */
  justify(goal: Term): Justification | undefined {
    const detached = this.detachment.find(goal);
    if (detached) return detached;
    const major = earlierOf(this.lasting.ruleFor(goal), this.temporary.ruleFor(goal));
    return major && { rule: 'Metaness', major, minor: undefined };
  }

  /**
   * The theorem's `order` must be `nextOrder`, or that of the temporary theorem that it renews. Returns the object
   * that the list holds for it.
   */
  add(theorem: Theorem, renewed?: Theorem): Theorem {
    this.ordered = undefined;
    if (!renewed) this.nextOrder++;
    if (theorem.lastStep !== undefined) {
      this.temporary.add(theorem, renewed);
      return theorem;
    }
    if (renewed) this.temporary.remove(renewed);
    return this.lasting.add(theorem);
  }

  /** Only for a temporary theorem. */
  withdraw(theorem: Theorem): void {
    this.ordered = undefined;
    this.temporary.remove(theorem);
  }

  /** Removes and returns the theorems whose last step is `step`. */
  expire(step: number): readonly Theorem[] {
    const expired = this.temporary.expire(step);
    if (expired.length > 0) this.ordered = undefined;
    return expired;
  }

  save(): Snapshot {
    const { nextOrder } = this;
    const [lasting, temporary] = [this.lasting.save(), this.temporary.save()];
    return {
      bytes: lasting.bytes + temporary.bytes,
      restore: () => {
        lasting.restore();
        temporary.restore();
        this.nextOrder = nextOrder;
        this.ordered = undefined;
      },
    };
  }
}

/** Merges two lists that are in order. It compares few of the lasting theorems, which can be millions. */
function merged(lasting: Theorem[], temporary: readonly Theorem[]): Theorem[] {
  if (temporary.length === 0) return lasting;
  const all = lasting.concat(temporary);
  let [from, to] = [0, 0];
  for (const theorem of temporary) {
    for (const end = indexOfOrder(lasting, theorem.order); from < end;) all[to++] = itemAt(lasting, from++);
    all[to++] = theorem;
  }
  while (from < lasting.length) all[to++] = itemAt(lasting, from++);
  return all;
}
