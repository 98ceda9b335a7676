import { Heap } from '../../common/heap';
import { equal, implication, type Term } from '../terms/term';
import type { Moment } from './future';
import { concludes, type Justification, type Theorem } from './theorem';

/** Where a list stood at one moment. */
export interface Mark extends Moment {
  readonly lasting: number;
  readonly nextOrder: number;
}

/** What the index needs to know of the list that it serves. */
export interface TheoremLookup {
  readonly size: number;
  readonly hasTemporary: boolean;
  find(term: Term): Theorem | undefined;
  /** At least the length of `concluding`, and quick. */
  countConcluding(goal: Term): number;
  concluding(goal: Term): Theorem[];
  mark(): Mark;
  addedSince(mark: Mark): Theorem[];
}

/** Finds the two theorems from which Detachment gives a goal. */
export class DetachmentIndex {
  private readonly crowds = new Map<number, Crowd>();

  constructor(private readonly theorems: TheoremLookup) {}

  /** Uses the earliest implication that works, so that a replay gives the same proof. */
  find(goal: Term): Justification | undefined {
    const count = this.theorems.countConcluding(goal);
    if (count === 0) return undefined;
    if (count >= MANY) return this.findInCrowd(goal, count);
    let best: (Justification & { major: Theorem }) | undefined;
    for (const major of this.theorems.concluding(goal)) {
      if (!best || major.order < best.major.order) best = this.detach(major) ?? best;
    }
    return best;
  }

  private findInCrowd(goal: Term, count: number): Justification | undefined {
    const hopeful = this.hopefulFor(goal, count);
    for (let major; (major = hopeful?.first);) {
      const current = this.theorems.find(major.term);
      const justification = current?.order === major.order ? this.detach(current) : undefined;
      if (justification) return justification;
      hopeful.removeFirst();
    }
    return undefined;
  }

  // An implication that failed is tried again only when a theorem added since could be its premise.
  private hopefulFor(goal: Term, count: number): Heap<Theorem> | undefined {
    const { theorems, crowds } = this;
    const now = theorems.mark();
    const crowd = crowds.get(goal.hash);
    if (crowd?.mark.future === now.future && equal(crowd.goal, goal)) {
      const { mark, hopeful } = crowd;
      const isPast = mark.steps <= now.steps;
      // What fails later fails now too, unless a theorem expires in between.
      if (!isPast && hopeful.size === 0 && !theorems.hasTemporary) return undefined;
      if (isPast && hopeful.size + now.nextOrder - mark.nextOrder <= 2 * count) {
        for (const added of theorems.addedSince(mark)) {
          if (concludes(added, goal)) hopeful.add(added);
          const major = theorems.find(implication(added.term, goal));
          if (major) hopeful.add(major);
        }
        crowd.mark = now;
        return hopeful;
      }
    }
    const hopeful = new Heap<Theorem>(({ order }) => order);
    for (const major of theorems.concluding(goal)) if (this.detach(major)) hopeful.add(major);
    if (crowds.size > theorems.size) crowds.clear();
    crowds.set(goal.hash, { goal, mark: now, hopeful });
    return hopeful;
  }

  private detach(major: Theorem): (Justification & { major: Theorem }) | undefined {
    const { left } = major.term;
    const minor = left && this.theorems.find(left);
    return minor && { rule: 'Detachment', major, minor };
  }
}

/** A goal with many implications. All that are not in `hopeful` failed at `mark`. */
interface Crowd {
  readonly goal: Term;
  mark: Mark;
  readonly hopeful: Heap<Theorem>;
}

const MANY = 8;
