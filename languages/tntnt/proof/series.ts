import type { Template } from '../terms/template';
import { Theorem } from './theorem';

/** Lasting theorems that one line proved from the same premises, pass after pass. It makes any of them from its rank. */
export class Series {
  /** How far each member is from the one before. The second member sets it. */
  private stride: { rank: number; order: number; step: number; loop: number } | undefined;

  constructor(
    private readonly first: Theorem,
    private readonly firstRank: number,
    private readonly line: Template,
  ) {}

  /** Whether `at` gives the equal of this theorem. */
  admits(theorem: Theorem, rank: number): boolean {
    const { first, firstRank } = this;
    if (!theorem.isAlike(first)) return false;
    const stride = (this.stride ??= {
      rank: rank - firstRank,
      order: theorem.order - first.order,
      step: theorem.step - first.step,
      loop: theorem.loop - first.loop,
    });
    const index = (rank - firstRank) / stride.rank;
    return (
      theorem.order === first.order + index * stride.order &&
      theorem.step === first.step + index * stride.step &&
      theorem.loop === first.loop + index * stride.loop
    );
  }

  /** Only for a rank that it admitted. */
  at(rank: number): Theorem {
    const { first, stride = { rank: 1, order: 0, step: 0, loop: 0 } } = this;
    const index = (rank - this.firstRank) / stride.rank;
    const { site, renewal, lastStep, future } = first;
    const order = first.order + index * stride.order;
    const step = first.step + index * stride.step;
    const loop = first.loop + index * stride.loop;
    return new Theorem(
      this.line,
      first,
      { order, site, step, renewal, lastStep, loop, future },
      first,
      first,
    );
  }
}
