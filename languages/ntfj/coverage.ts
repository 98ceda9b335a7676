// Which NTFJ commands a run has covered. A `(` skips to the command after its `)`, so the `)` of a loop such as `(*~^)`
// never runs. It counts as covered each time that a `(` skips past it.
//
// The machine counts visits and not skips, so the skips follow from conservation of flow: each visit of a `(` either
// skips or falls into the next command. In `(*~^)` on the input "ab", `(` has 3 visits and `*` has 2, so there was 1 skip.
import { itemAt } from '../common/search';
import { Op } from './commands';
import { findConstants } from './constants';
import { type NtfjProgram, sitesOf } from './program';

/**
 * `visits`, with the skips past each `)` added to its count. `nextSite` is where the counted run stands. A computed jump
 * to the command after a `(` looks like a fall from that `(`, so it can hide a skip, but never makes one up.
 */
export function withSkips(program: NtfjProgram, visits: ArrayLike<number>, nextSite: number): Float64Array {
  const counts = Float64Array.from(visits);
  const jumpsTo = new Map<number, number>();
  for (const { first, site, target } of findConstants(program).jumps) {
    // Only a run through the whole operand is sure to reach the target.
    const taken = itemAt(visits, first) - Number(first < nextSite && nextSite <= site);
    if (taken > 0) jumpsTo.set(target, (jumpsTo.get(target) ?? 0) + taken);
  }
  for (const open of sitesOf(program, Op.Peek)) {
    const close = itemAt(program.closers, open);
    if (close === program.ops.length) break;
    const arrivals = itemAt(visits, open + 1) + Number(nextSite === open + 1);
    const falls = Math.max(0, arrivals - (jumpsTo.get(open + 1) ?? 0));
    counts[close] = itemAt(counts, close) + Math.max(0, itemAt(visits, open) - falls);
  }
  return counts;
}
