import type { Snapshot } from '../../common/snapshot';
import { itemAt } from '../../common/search';
import type { Term } from '../terms/term';
import { DetachmentIndex, type Watermark, type TheoremLookup } from './detachment-index';
import type { MachineTime } from './future';
import { LastingTheorems, type TermRelease } from './lasting';
import { TemporaryTheorems } from './temporary';
import { earlierOf, indexOfOrder, type Justification, type Theorem } from './theorem';

/** The live theorems, in the order in which they were added, with the indexes that the rules use. */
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
   * Its order must be `nextOrder`, or that of the temporary theorem that it renews.
   * Returns the object that the list holds for it.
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

/** Both are in order. It reads few of the lasting theorems, which can be millions. */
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
