import { MultiMap } from '../../common/multi-map';
import { equal, implication, isImplication, type Term } from '../terms/term';
import type { Justification, Theorem } from './theorem';

/** What the index needs to know of the list that it serves. */
export interface TheoremLookup {
  readonly nextOrder: number;
  find(term: Term): Theorem | undefined;
  since(order: number): Iterable<Theorem>;
}

/** Finds the two theorems from which Detachment gives a goal. */
export class DetachmentIndex {
  private readonly byConclusion = new MultiMap<Theorem>();
  private readonly failures = new Map<number, { readonly goal: Term; readonly nextOrder: number }>();

  constructor(private readonly theorems: TheoremLookup) {}

  add(theorem: Theorem): void {
    if (isImplication(theorem.term)) this.byConclusion.add(theorem.term.right.hash, theorem);
  }

  remove(theorem: Theorem): void {
    if (!isImplication(theorem.term)) return;
    const { hash } = theorem.term.right;
    this.byConclusion.delete(hash, theorem);
    if (this.byConclusion.count(hash) < MANY) this.failures.delete(hash);
  }

  /** For when the list goes back in time. */
  forgetFailures(): void {
    this.failures.clear();
  }

  latestFor(goal: Term): Theorem | undefined {
    let latest: Theorem | undefined;
    for (const each of this.byConclusion.get(goal.hash)) {
      const isLater = each.order > (latest?.order ?? -1);
      if (isLater && isImplication(each.term) && equal(each.term.right, goal)) latest = each;
    }
    return latest;
  }

  /** Uses the earliest implication that works, so that a replay gives the same proof. */
  find(goal: Term): Justification | undefined {
    const count = this.byConclusion.count(goal.hash);
    if (count === 0) return undefined;
    let best: (Justification & { major: Theorem }) | undefined;
    for (const major of this.worthTrying(goal, count)) {
      const { term } = major;
      if ((best && best.major.order < major.order) || !isImplication(term) || !equal(term.right, goal))
        continue;
      const minor = this.theorems.find(term.left);
      if (minor) best = { rule: 'Detachment', major, minor };
    }
    if (best) this.failures.delete(goal.hash);
    else if (count >= MANY) this.failures.set(goal.hash, { goal, nextOrder: this.theorems.nextOrder });
    return best;
  }

  // A goal with many implications fails pass after pass. Only a theorem added since then can change that.
  private worthTrying(goal: Term, count: number): Iterable<Theorem> {
    const failure = count >= MANY ? this.failures.get(goal.hash) : undefined;
    if (!failure || this.theorems.nextOrder - failure.nextOrder > count || !equal(failure.goal, goal)) {
      return this.byConclusion.get(goal.hash);
    }
    return [...this.theorems.since(failure.nextOrder)].flatMap((added) => {
      return [added, this.theorems.find(implication(added.term, goal)) ?? added];
    });
  }
}

const MANY = 8;
