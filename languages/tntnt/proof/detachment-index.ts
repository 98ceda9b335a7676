// Finds the two theorems from which Detachment gives a goal: `Imp(x,goal)`, the major premise, and `x`, the minor.
//
// Usually few implications conclude the goal, and each is tried. But an axiom such as `Imp(P($c),Goal)` adds one on
// every pass. For such a *busy* goal the failures are remembered, and an implication is tried again only when its
// premise is among the theorems added since.
import { Heap } from '../../common/heap';
import { equal, implication, type Term } from '../terms/term';
import type { MachineTime } from './future';
import { concludes, type Justification, type Theorem } from './theorem';

/** How far the list had grown at one time, so that `addedSince` can give what came after. */
export interface Watermark extends MachineTime {
  readonly lasting: number;
  readonly nextOrder: number;
}

/** What the index needs to know of the list that it serves. */
export interface TheoremLookup {
  readonly size: number;
  readonly hasTemporary: boolean;
  find(term: Term): Theorem | undefined;
  /** An upper bound on the length of `concluding`, in constant time. */
  countConcluding(goal: Term): number;
  concluding(goal: Term): Theorem[];
  watermark(): Watermark;
  addedSince(watermark: Watermark): Theorem[];
}

export class DetachmentIndex {
  private readonly busyGoals = new Map<number, BusyGoal>();

  constructor(private readonly theorems: TheoremLookup) {}

  /** Uses the earliest implication that works, so that a replay gives the same proof. */
  find(goal: Term): Justification | undefined {
    const count = this.theorems.countConcluding(goal);
    if (count === 0) return undefined;
    if (count >= MANY) return this.findForBusyGoal(goal, count);
    let best: (Justification & { major: Theorem }) | undefined;
    for (const major of this.theorems.concluding(goal)) {
      if (!best || major.order < best.major.order) best = this.detach(major) ?? best;
    }
    return best;
  }

  private findForBusyGoal(goal: Term, count: number): Justification | undefined {
    const viable = this.viableFor(goal, count);
    for (let major; (major = viable?.first);) {
      const current = this.theorems.find(major.term);
      const justification = current?.order === major.order ? this.detach(current) : undefined;
      if (justification) return justification;
      viable.removeFirst();
    }
    return undefined;
  }

  // The implications of a busy goal that may work now. The last answer is updated, unless starting again is cheaper.
  private viableFor(goal: Term, count: number): Heap<Theorem> | undefined {
    const { theorems, busyGoals } = this;
    const now = theorems.watermark();
    const busy = busyGoals.get(goal.hash);
    if (busy?.watermark.future === now.future && equal(busy.goal, goal)) {
      const { watermark, viable } = busy;
      const isPast = watermark.steps <= now.steps;
      // After a restore: what failed at a later step fails now too, unless a theorem expires in between.
      if (!isPast && viable.size === 0 && !theorems.hasTemporary) return undefined;
      if (isPast && viable.size + now.nextOrder - watermark.nextOrder <= 2 * count) {
        for (const added of theorems.addedSince(watermark)) {
          if (concludes(added, goal)) viable.add(added);
          const major = theorems.find(implication(added.term, goal));
          if (major) viable.add(major);
        }
        busy.watermark = now;
        return viable;
      }
    }
    const viable = new Heap<Theorem>(({ order }) => order);
    for (const major of theorems.concluding(goal)) if (this.detach(major)) viable.add(major);
    if (busyGoals.size > theorems.size) busyGoals.clear();
    busyGoals.set(goal.hash, { goal, watermark: now, viable });
    return viable;
  }

  private detach(major: Theorem): (Justification & { major: Theorem }) | undefined {
    const { left } = major.term;
    const minor = left && this.theorems.find(left);
    return minor && { rule: 'Detachment', major, minor };
  }
}

/** A goal with `MANY` implications or more. All that are not in `viable` failed at `watermark`. */
interface BusyGoal {
  readonly goal: Term;
  watermark: Watermark;
  readonly viable: Heap<Theorem>;
}

const MANY = 8;
