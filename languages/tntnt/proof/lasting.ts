import type { Snapshot } from '../../common/snapshot';
import { firstIndexWhere, itemAt } from '../../common/search';
import { equal, isImplication, type Term } from '../terms/term';
import { MetanessIndex } from './metaness-index';
import { CONCLUSION, RankIndex, WHOLE } from './rank-index';
import { byOrder, type Theorem } from './theorem';

/**
 * The theorems that never expire. A theorem's rank is how many became lasting before it. Going back in time only
 * hides those of a higher rank, so a restore costs nothing however far it goes, in either direction.
 */
export class LastingTheorems {
  /** Those from this rank on are hidden. */
  size = 0;
  private readonly ranked: Theorem[] = [];
  private readonly ranks = new RankIndex();
  private metaness = new MetanessIndex();
  private readonly ranksOfRules: number[] = [];
  /** A theorem that was temporary at first is out of order here. */
  private firstRenewal = Infinity;

  /** A new array. */
  inOrder(): Theorem[] {
    const theorems = this.fromRank(0);
    return this.firstRenewal < this.size ? theorems.sort(byOrder) : theorems;
  }

  fromRank(rank: number): Theorem[] {
    return this.ranked.slice(rank, this.size);
  }

  find(term: Term): Theorem | undefined {
    for (const rank of this.ranks.get(term, WHOLE)) {
      if (rank < this.size && equal(itemAt(this.ranked, rank).term, term)) return this.ranked[rank];
    }
    return undefined;
  }

  /** At least the number of implications whose right side is `goal`. */
  countConcluding(goal: Term): number {
    return this.ranks.get(goal, CONCLUSION).length;
  }

  /** It may hold some whose right side only has the same hash. */
  concluding(goal: Term): Theorem[] {
    const ranks = this.ranks.get(goal, CONCLUSION);
    const visible = firstIndexWhere(ranks.length, (index) => itemAt(ranks, index) >= this.size);
    return (visible < ranks.length ? ranks.slice(0, visible) : ranks).map((rank) =>
      itemAt(this.ranked, rank),
    );
  }

  ruleFor(goal: Term): Theorem | undefined {
    return this.metaness.find(goal, this.size);
  }

  /** Returns the theorem that it now holds: in a replay, that is the one from the first time. */
  add(theorem: Theorem): Theorem {
    const { ranked } = this;
    const rank = this.size++;
    if (rank < ranked.length) {
      const hidden = itemAt(ranked, rank);
      if (hidden.future === theorem.future) return hidden;
      this.forgetFrom(rank);
    }
    theorem.previous = ranked.at(-1);
    this.index(theorem);
    return theorem;
  }

  save(): Snapshot {
    const { size, ranked } = this;
    const newest = ranked[size - 1];
    const restore = (): void => {
      // Another future may have taken these ranks since.
      const missing: Theorem[] = [];
      for (let each = newest; each && each !== ranked[size - 1 - missing.length]; each = each.previous)
        missing.push(each);
      if (missing.length > 0) this.forgetFrom(size - missing.length);
      for (const theorem of missing.reverse()) this.index(theorem);
      this.size = size;
    };
    return { bytes: 0, restore };
  }

  private index(theorem: Theorem): void {
    const { term } = theorem;
    const rank = this.ranked.push(theorem) - 1;
    this.ranks.add(term, WHOLE, rank);
    if (theorem.renewal) this.firstRenewal = Math.min(this.firstRenewal, rank);
    if (!isImplication(term)) return;
    this.ranks.add(term.right, CONCLUSION, rank);
    if (!term.left.marks) return;
    this.ranksOfRules.push(rank);
    this.metaness.add(theorem, rank);
  }

  private forgetFrom(rank: number): void {
    const { ranked, ranksOfRules: rules } = this;
    const forgotten = rules.splice(firstIndexWhere(rules.length, (index) => itemAt(rules, index) >= rank));
    if (forgotten.length < rules.length) {
      for (const each of forgotten) this.metaness.remove(itemAt(ranked, each));
    } else {
      this.metaness = new MetanessIndex();
      for (const each of rules) this.metaness.add(itemAt(ranked, each), each);
    }
    this.ranks.keepBelow(rank);
    if (this.firstRenewal >= rank) this.firstRenewal = Infinity;
    ranked.length = rank;
  }
}
