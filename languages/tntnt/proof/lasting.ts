// The theorems that never expire, as an append-only log. A theorem's *rank* is its position in the log.
//
// A restore only sets `size`, which hides the ranks from there on, so it costs the same however far it goes, in
// either direction. With 100 theorems, going back to when there were 40 hides ranks 40 to 99, and leaves them in the
// indexes. A replay uncovers them one by one. They are dropped only when another future adds its own rank 40, and a
// snapshot of the old future can still bring them back through `Theorem.previous`.
import type { Snapshot } from '../../common/snapshot';
import { firstIndexWhere, itemAt } from '../../common/search';
import type { Template } from '../terms/template';
import { equal, isImplication, type Term } from '../terms/term';
import { MetanessIndex } from './metaness-index';
import { CONCLUSION, RankIndex, WHOLE } from './rank-index';
import { byOrder, concludes, placeOfProof, type Theorem } from './theorem';

/** Which theorems free their terms to save memory. `Theorem.term` builds such a term again from its line. */
export interface TermRelease {
  /** So many of the first theorems keep their terms, so that a short proof pays nothing. */
  readonly earliest: number;
  /** So many of the latest keep theirs, since the next steps are likely to use them. At least 1. */
  readonly recent: number;
  lineAt(site: number): Template;
}

export class LastingTheorems {
  /** The theorems from this rank on are hidden. */
  size = 0;
  private readonly ranked: Theorem[] = [];
  private readonly ranks = new RankIndex();
  private readonly metaness = new MetanessIndex(
    ({ rank, theorem }) => rank < this.size && this.at(rank).future === theorem.future,
  );
  /**
   * Rules of a dropped future that are still in `metaness`. Removing them all at once would hold up an edit, so each
   * new rule removes two.
   */
  private readonly staleRules: Theorem[] = [];
  private readonly ranksOfRules: number[] = [];
  /** The lowest rank of a theorem that began as a temporary one. From there on, rank and list order may differ. */
  private firstRenewal = Infinity;

  constructor(private readonly release: TermRelease) {}

  /** A new array. */
  inOrder(): Theorem[] {
    const theorems = this.fromRank(0);
    return this.firstRenewal < this.size ? theorems.sort(byOrder) : theorems;
  }

  fromRank(rank: number): Theorem[] {
    return this.ranked.slice(rank, this.size);
  }

  /** Hidden theorems too. */
  atRank(rank: number): Theorem | undefined {
    return this.ranked[rank];
  }

  find(term: Term): Theorem | undefined {
    if (isImplication(term)) {
      const first = this.ranks.get(term.right, CONCLUSION).at(0);
      if (first === undefined) return undefined;
      if (this.holdsAt(first, term)) return this.at(first);
    }
    for (const rank of this.ranks.get(term, WHOLE)) if (this.holdsAt(rank, term)) return this.at(rank);
    return undefined;
  }

  /** An upper bound on the number of implications whose right side is `goal`. */
  countConcluding(goal: Term): number {
    return this.ranks.get(goal, CONCLUSION).length;
  }

  concluding(goal: Term): Theorem[] {
    const theorems: Theorem[] = [];
    for (const rank of this.ranks.get(goal, CONCLUSION)) {
      if (rank >= this.size) break;
      if (concludes(this.at(rank), goal)) theorems.push(this.at(rank));
    }
    return theorems;
  }

  ruleFor(goal: Term): Theorem | undefined {
    return this.metaness.find(goal);
  }

  /** Returns the object that the store holds for the theorem: in a replay, the one from the first time. */
  add(theorem: Theorem): Theorem {
    const { ranked } = this;
    const rank = this.size++;
    const { earliest, recent } = this.release;
    if (rank >= earliest + recent) this.releaseTerm(rank - recent);
    if (rank < ranked.length) {
      const hidden = this.at(rank);
      if (hidden.future === theorem.future) return hidden;
      this.forgetFrom(rank);
    }
    if (rank > 0) theorem.previous = this.at(rank - 1);
    this.index(theorem);
    return theorem;
  }

  save(): Snapshot {
    const { size, ranked } = this;
    const newest = this.at(size - 1);
    const restore = (): void => {
      // Another future may have taken these ranks since.
      const missing: Theorem[] = [];
      for (
        let each: Theorem | undefined = newest;
        each && each !== ranked[size - 1 - missing.length];
        each = each.previous
      )
        missing.push(each);
      if (missing.length > 0) this.forgetFrom(size - missing.length);
      for (const theorem of missing.reverse()) this.index(theorem);
      this.size = size;
    };
    return { bytes: 0, restore };
  }

  private holdsAt(rank: number, term: Term): boolean {
    return rank < this.size && equal(this.at(rank).term, term);
  }

  private at(rank: number): Theorem {
    return itemAt(this.ranked, rank);
  }

  /** Frees a theorem's term if its line can build it again. */
  private releaseTerm(rank: number): void {
    const theorem = this.at(rank);
    const { site } = placeOfProof(theorem);
    const line = site === undefined ? undefined : this.release.lineAt(site);
    if (line?.canRemake) theorem.releaseTerm(line);
  }

  private index(theorem: Theorem): void {
    const { term } = theorem;
    const rank = this.ranked.push(theorem) - 1;
    // The first implication with a given conclusion is indexed only by that conclusion, and `find` looks there first.
    // That halves the index of most proofs.
    if (!isImplication(term) || this.countConcluding(term.right) > 0) this.ranks.add(term, WHOLE, rank);
    if (theorem.renewal) this.firstRenewal = Math.min(this.firstRenewal, rank);
    if (!isImplication(term)) return;
    this.ranks.add(term.right, CONCLUSION, rank);
    if (!term.left.marks) return;
    this.ranksOfRules.push(rank);
    this.metaness.add(theorem, rank);
    if (this.staleRules.length > 0)
      for (const stale of this.staleRules.splice(-2)) this.metaness.remove(stale);
  }

  private forgetFrom(rank: number): void {
    const { ranked, ranksOfRules: rules } = this;
    const forgotten = rules.splice(firstIndexWhere(rules.length, (index) => itemAt(rules, index) >= rank));
    for (const each of forgotten) this.staleRules.push(this.at(each));
    this.ranks.keepBelow(rank);
    if (this.firstRenewal >= rank) this.firstRenewal = Infinity;
    ranked.length = rank;
  }
}
