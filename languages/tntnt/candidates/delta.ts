import { NumberMap } from '../../common/number-map';
import type { Watermark } from '../proof/detachment-index';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { equal } from '../terms/term';

/** What has changed in the list from one visit of a line to the next. */
export class Delta {
  /** How many theorems it has told of. */
  count = 0;
  private watermark: Watermark | undefined;
  private stepOfLastVisit = 0;
  /** For each temporary term: the theorem that was delta, and the latest with that term. */
  private readonly lifetimes = new NumberMap<{ readonly first: Theorem; latest: Theorem }>();
  private readonly replaced = new WeakSet<Theorem>();

  constructor(private readonly theorems: TheoremList) {}

  /** Whether the present comes after the last visit. */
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
   * Call it once for each theorem of `take`. False for one that expired and came back between two visits:
   * to the line it was never away, so whatever was filed for it still stands.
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

  /** What the list now holds for a theorem of an earlier visit. Undefined if what was filed for it can go. */
  current(theorem: Theorem): Theorem | undefined {
    if (theorem.lastStep === undefined) return theorem;
    return this.replaced.has(theorem) ? undefined : this.theorems.find(theorem.term);
  }
}
