// The delta of semi-naive evaluation: the theorems that have entered the list since the last visit of one line.
import { NumberMap } from '../../common/number-map';
import type { Watermark } from '../proof/detachment-index';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { equal } from '../terms/term';

export class Delta {
  /** How many theorems all visits so far have returned. */
  count = 0;
  private watermark: Watermark | undefined;
  private stepOfLastVisit = 0;
  /** By the hash of a temporary term: the theorem that the agenda knows it by, and the latest with that term. */
  private readonly lifetimes = new NumberMap<{ readonly first: Theorem; latest: Theorem }>();
  private readonly replaced = new WeakSet<Theorem>();

  constructor(private readonly theorems: TheoremList) {}

  /**
   * Whether the machine has only run forward since the last visit. After a restore to before it, or an edit, it has
   * not.
   */
  canContinue(): boolean {
    const now = this.theorems.watermark();
    return this.watermark?.future === now.future && this.watermark.steps < now.steps;
  }

  /** Starts a visit. Returns the theorems that were added since the last one: at first, all. */
  startVisit(): readonly Theorem[] {
    const { theorems, watermark } = this;
    const added = watermark ? theorems.addedSince(watermark) : theorems.inOrder();
    this.stepOfLastVisit = watermark ? watermark.steps + 1 : 0;
    this.watermark = theorems.watermark();
    this.count += added.length;
    return added;
  }

  /**
   * Call it once for each theorem of `startVisit`. False for a theorem that was live at the last visit, expired, and
   * was proved again: the line never saw it absent, so the entries that the agenda made for it still stand.
   */
  isNew(theorem: Theorem): boolean {
    if (theorem.lastStep === undefined) return true;
    const lifetime = this.lifetimes.get(theorem.term.hash);
    if (lifetime && equal(lifetime.first.term, theorem.term)) {
      const goesOn = (lifetime.latest.lastStep ?? Infinity) >= this.stepOfLastVisit;
      lifetime.latest = theorem;
      if (goesOn) return false;
      this.replaced.add(lifetime.first);
    }
    this.lifetimes.set(theorem.term.hash, { first: theorem, latest: theorem });
    return true;
  }

  /**
   * The live theorem for one that an earlier visit saw. Undefined if it has expired, so that the agenda's entries for
   * it can go.
   */
  current(theorem: Theorem): Theorem | undefined {
    if (theorem.lastStep === undefined) return theorem;
    return this.replaced.has(theorem) ? undefined : this.theorems.find(theorem.term);
  }
}
