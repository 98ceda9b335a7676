import { NumberMap } from '../../common/number-map';
import type { Mark } from '../proof/detachment-index';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { equal } from '../terms/term';

/** What has changed in the list from one visit of a line to the next. */
export class News {
  /** How many theorems it has told of. */
  count = 0;
  private mark: Mark | undefined;
  private stepOfLastVisit = 0;
  /** For each temporary term: the theorem that was news, and the latest with that term. */
  private readonly stays = new NumberMap<{ readonly first: Theorem; latest: Theorem }>();
  private readonly replaced = new WeakSet<Theorem>();

  constructor(private readonly theorems: TheoremList) {}

  /** Whether the present comes after the last visit. */
  canFollow(): boolean {
    const now = this.theorems.mark();
    return this.mark?.future === now.future && this.mark.steps < now.steps;
  }

  /** Starts a visit. Returns the theorems that were added since the last one: at first, all. */
  take(): readonly Theorem[] {
    const { theorems, mark } = this;
    const added = mark ? theorems.addedSince(mark) : theorems.inOrder();
    this.stepOfLastVisit = mark ? mark.steps + 1 : 0;
    this.mark = theorems.mark();
    this.count += added.length;
    return added;
  }

  /**
   * Call it once for each theorem of `take`. False for one that expired and came back between two visits:
   * to the line it was never away, so whatever was filed for it still stands.
   */
  isFresh(theorem: Theorem): boolean {
    if (theorem.lastStep === undefined) return true;
    const stay = this.stays.get(theorem.term.hash);
    if (stay && equal(stay.first.term, theorem.term)) {
      const goesOn = (stay.latest.lastStep ?? Infinity) >= this.stepOfLastVisit;
      stay.latest = theorem;
      if (goesOn) return false;
      this.replaced.add(stay.first);
    }
    this.stays.set(theorem.term.hash, { first: theorem, latest: theorem });
    return true;
  }

  /** What the list now holds for a theorem of an earlier visit. Undefined if what was filed for it can go. */
  current(theorem: Theorem): Theorem | undefined {
    if (theorem.lastStep === undefined) return theorem;
    return this.replaced.has(theorem) ? undefined : this.theorems.find(theorem.term);
  }
}
