import { onHeap, type Snapshot } from '../../common/machine';
import { MultiMap } from '../../common/multi-map';
import { firstIndexWhere, itemAt } from '../../common/search';
import { equal, type Term } from '../terms/term';
import { DetachmentIndex, type TheoremLookup } from './detachment-index';
import { MetanessIndex } from './metaness-index';
import type { Justification, Theorem } from './theorem';

/** The live theorems, in the order in which they were added, with the indexes that the rules use. */
export class TheoremList implements TheoremLookup {
  size = 0;
  nextOrder = 0;
  /** In order. It also holds expired theorems until they are half of it; dropping them makes a new array. */
  private slots: Theorem[] = [];
  private readonly byHash = new MultiMap<Theorem>();
  private readonly byLastStep = new MultiMap<Theorem>();
  private readonly temporary = new Set<Theorem>();
  /** Lasting theorems link back to each other, so a snapshot of any number of them is one pointer. */
  private lasting: Chain = { newest: undefined, length: 0 };
  private readonly detachment = new DetachmentIndex(this);
  private readonly metaness = new MetanessIndex();

  get hasTemporary(): boolean {
    return this.temporary.size > 0;
  }

  /** The live theorems. The array is the list's own, and is valid until the list changes. */
  inOrder(): readonly Theorem[] {
    if (this.slots.length > this.size) this.slots = this.slots.filter(({ live }) => live);
    return this.slots;
  }

  *since(order: number): Iterable<Theorem> {
    for (let index = this.slotOf(order), theorem; (theorem = this.slots[index]); index++) {
      if (theorem.live) yield theorem;
    }
  }

  find(term: Term): Theorem | undefined {
    if (this.byHash.count(term.hash) === 0) return undefined;
    for (const theorem of this.byHash.get(term.hash)) if (equal(theorem.term, term)) return theorem;
    return undefined;
  }

  /** The latest implication whose right side is `goal`. */
  concluding(goal: Term): Theorem | undefined {
    return this.detachment.latestFor(goal);
  }

  /** The one use of one rule that gives `goal`, if there is one. */
  justify(goal: Term): Justification | undefined {
    const detached = this.detachment.find(goal);
    if (detached) return detached;
    const major = this.metaness.find(goal);
    return major && { rule: 'Metaness', major, minor: undefined };
  }

  /** `theorem.order` must be `nextOrder`. */
  append(theorem: Theorem): void {
    this.nextOrder++;
    this.slots.push(theorem);
    this.admit(theorem);
  }

  /** Puts a theorem with a longer life in the place of a temporary one. */
  renew(theorem: Theorem, renewed: Theorem): void {
    this.unindex(theorem);
    this.slots[this.slotOf(theorem.order)] = renewed;
    this.admit(renewed);
  }

  /** Only for a temporary theorem: lasting ones are linked to each other. */
  withdraw(theorem: Theorem): void {
    this.unindex(theorem);
  }

  /** Removes and returns the theorems whose last step is `step`. */
  expire(step: number): readonly Theorem[] {
    if (this.temporary.size === 0 || this.byLastStep.count(step) === 0) return NONE;
    const expired = [...this.byLastStep.get(step)].sort(byOrder);
    for (const theorem of expired) this.unindex(theorem);
    if (this.slots.length > 2 * this.size) this.inOrder();
    return expired;
  }

  save(): Snapshot {
    const { lasting, nextOrder } = this;
    const temporary = [...this.temporary];
    const generations = temporary.reduce((most, each) => Math.max(most, each.generations), 0);
    return {
      bytes: onHeap(BYTES_PER_THEOREM * temporary.length * (1 + generations)),
      restore: () => {
        this.restore(lasting, temporary);
        this.nextOrder = nextOrder;
      },
    };
  }

  // Changes only what differs, so going back a little costs little however long the list is.
  private restore(lasting: Chain, temporary: readonly Theorem[]): void {
    const kept = new Set(temporary);
    const stale = [...this.temporary].filter((theorem) => !kept.has(theorem));
    const missing = temporary.filter((theorem) => !this.temporary.has(theorem));
    const [present, wanted] = [{ ...this.lasting }, { ...lasting }];
    while (present.newest !== wanted.newest) {
      const [chain, found] = present.length >= wanted.length ? [present, stale] : [wanted, missing];
      if (chain.newest) found.push(chain.newest);
      chain.newest = chain.newest?.previous;
      chain.length--;
    }

    for (const theorem of stale) this.unindex(theorem);
    while (this.slots.at(-1)?.live === false) this.slots.pop();
    const newestKept = this.inOrder().at(-1)?.order ?? -1;
    for (const theorem of missing.sort(byOrder)) {
      this.slots.push(theorem);
      this.index(theorem);
    }
    if (missing[0] && missing[0].order < newestKept) this.slots.sort(byOrder);
    this.lasting = lasting;
    this.detachment.forgetFailures();
  }

  private admit(theorem: Theorem): void {
    if (theorem.lastStep === undefined) {
      theorem.previous = this.lasting.newest;
      this.lasting = { newest: theorem, length: this.lasting.length + 1 };
    }
    this.index(theorem);
  }

  private index(theorem: Theorem): void {
    theorem.live = true;
    this.size++;
    this.byHash.add(theorem.term.hash, theorem);
    this.detachment.add(theorem);
    this.metaness.add(theorem);
    if (theorem.lastStep === undefined) return;
    this.temporary.add(theorem);
    this.byLastStep.add(theorem.lastStep, theorem);
  }

  private unindex(theorem: Theorem): void {
    theorem.live = false;
    this.size--;
    this.byHash.delete(theorem.term.hash, theorem);
    this.detachment.remove(theorem);
    this.metaness.remove(theorem);
    if (theorem.lastStep === undefined) return;
    this.temporary.delete(theorem);
    this.byLastStep.delete(theorem.lastStep, theorem);
  }

  private slotOf(order: number): number {
    return firstIndexWhere(this.slots.length, (index) => itemAt(this.slots, index).order >= order);
  }
}

interface Chain {
  readonly newest: Theorem | undefined;
  readonly length: number;
}

const NONE: readonly Theorem[] = [];
const BYTES_PER_THEOREM = 512;

function byOrder(a: Theorem, b: Theorem): number {
  return a.order - b.order;
}
