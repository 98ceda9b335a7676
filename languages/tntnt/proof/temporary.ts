// The theorems that will expire (their line has `$t`), with their indexes. A snapshot holds a copy of the list.
import { onHeap, type Snapshot } from '../../common/snapshot';
import { MultiMap } from '../../common/multi-map';
import { equal, isImplication, type Term } from '../terms/term';
import { MetanessIndex } from './metaness-index';
import { byOrder, concludes, indexOfOrder, type Theorem } from './theorem';

export class TemporaryTheorems {
  private readonly live = new Set<Theorem>();
  /** In list order. Removed theorems stay here until they are half of it. */
  private slots: Theorem[] = [];
  private readonly byTerm = new MultiMap<Theorem>();
  private readonly byConclusion = new MultiMap<Theorem>();
  private readonly byLastStep = new MultiMap<Theorem>();
  private readonly metaness = new MetanessIndex(() => true);
  /** How often a theorem has come or gone. */
  changeCount = 0;
  /** The latest of those theorems. They are kept only once `changedSince` has been called. */
  private changed: Theorem[] | undefined;

  get size(): number {
    return this.live.size;
  }

  has(theorem: Theorem): boolean {
    return this.live.has(theorem);
  }

  /** The theorems that have come or gone since `changeCount` was `count`. Undefined if they outnumber those kept. */
  changedSince(count: number): Theorem[] | undefined {
    const changed = (this.changed ??= []);
    const start = changed.length - (this.changeCount - count);
    return start >= 0 ? changed.slice(start) : undefined;
  }

  /** A new array, in order. */
  fromOrder(order: number): Theorem[] {
    return this.slots.slice(indexOfOrder(this.slots, order)).filter((theorem) => this.live.has(theorem));
  }

  find(term: Term): Theorem | undefined {
    if (this.byTerm.count(term.hash) === 0) return undefined;
    for (const theorem of this.byTerm.get(term.hash)) if (equal(theorem.term, term)) return theorem;
    return undefined;
  }

  countConcluding({ hash }: Term): number {
    return this.byConclusion.count(hash);
  }

  concluding(goal: Term): Theorem[] {
    return [...this.byConclusion.get(goal.hash)].filter((theorem) => concludes(theorem, goal));
  }

  ruleFor(goal: Term): Theorem | undefined {
    return this.metaness.find(goal);
  }

  /** The theorem goes to the end of the list, or takes the place of the one that it renews. */
  add(theorem: Theorem, renewed: Theorem | undefined): void {
    if (renewed) {
      this.unindex(renewed);
      this.slots[indexOfOrder(this.slots, renewed.order)] = theorem;
    } else this.slots.push(theorem);
    this.index(theorem);
  }

  remove(theorem: Theorem): void {
    this.unindex(theorem);
    if (this.slots.length > 2 * this.size + SPARE_SLOTS) this.slots = this.fromOrder(0);
  }

  /** Removes and returns the theorems whose last step is `step`. */
  expire(step: number): readonly Theorem[] {
    if (this.size === 0 || this.byLastStep.count(step) === 0) return NONE;
    const expired = [...this.byLastStep.get(step)].sort(byOrder);
    for (const theorem of expired) this.remove(theorem);
    return expired;
  }

  save(): Snapshot {
    const saved = this.fromOrder(0);
    const generations = saved.reduce((most, each) => Math.max(most, each.generations), 0);
    return {
      bytes: onHeap(BYTES_PER_THEOREM * saved.length * (1 + generations)),
      restore: () => {
        const kept = new Set(saved);
        for (const theorem of this.live) if (!kept.has(theorem)) this.unindex(theorem);
        for (const theorem of saved) if (!this.live.has(theorem)) this.index(theorem);
        this.slots = [...saved];
      },
    };
  }

  private index(theorem: Theorem): void {
    const { term, lastStep = Infinity } = theorem;
    this.live.add(theorem);
    this.noteChange(theorem);
    this.byTerm.add(term.hash, theorem);
    this.byLastStep.add(lastStep, theorem);
    if (!isImplication(term)) return;
    this.byConclusion.add(term.right.hash, theorem);
    this.metaness.add(theorem, 0);
  }

  private unindex(theorem: Theorem): void {
    const { term, lastStep = Infinity } = theorem;
    this.live.delete(theorem);
    this.noteChange(theorem);
    this.byTerm.delete(term.hash, theorem);
    this.byLastStep.delete(lastStep, theorem);
    if (!isImplication(term)) return;
    this.byConclusion.delete(term.right.hash, theorem);
    this.metaness.remove(theorem);
  }

  /** Keeps about as many changes as there are theorems. A reader that is further behind does better to read them all. */
  private noteChange(theorem: Theorem): void {
    const { changed } = this;
    this.changeCount++;
    const kept = this.size + SPARE_SLOTS;
    if (changed && changed.push(theorem) > 2 * kept) this.changed = changed.slice(-kept);
  }
}

const NONE: readonly Theorem[] = [];
const SPARE_SLOTS = 8;
const BYTES_PER_THEOREM = 512;
