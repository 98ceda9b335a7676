// Compiles a test that follows every step of a trace into one number: the steps at which it holds.
// For `changes: depth` and the trace `:|(`, the depth goes d, d+1, d, d, so the number is the constant 2.

import type { StepEvent } from '../../common/machine';
import { itemAt } from '../../common/search';
import { type FormulaCompiler, startState, type SymbolicState } from './formulas';
import type { Integer } from './integers';

/** The most events that one call may be told to pass. A trace in which a formula fails counts as more. */
export const MOST_EVENTS = 2 ** 29;
const MAX_INTEGERS = 800;

/** `states` has the state after each step. If the code would be too large, returns how many of the steps fit. */
export function countEvents(
  events: readonly StepEvent[],
  states: readonly SymbolicState[],
  compiler: FormulaCompiler,
): Integer | number {
  const { integers } = compiler;
  const comparedIn = (state: SymbolicState): { changes?: Integer; turnsTrue?: Integer }[] =>
    events.map(({ changes, turnsTrue }) => ({
      changes: changes && compiler.compile(changes, state),
      turnsTrue: turnsTrue && integers.truth(compiler.compile(turnsTrue, state)),
    }));
  /** Each distinct test, and the number of steps that it stands for. */
  const tests = new Map<Integer, number>();
  let previous = comparedIn(startState());
  for (const state of states) {
    if (integers.size > MAX_INTEGERS && state.steps > 1) return state.steps - 1;
    const present = comparedIn(state);
    let any = integers.zero;
    for (const [index, { sites, holds }] of events.entries()) {
      const [before, now] = [itemAt(previous, index), itemAt(present, index)];
      let happens = integers.one;
      // A block ends before each of an event's sites, so only the last step can arrive at one.
      if (sites) happens = state.steps === states.length ? compiler.isAtEventSite(state) : integers.zero;
      if (now.changes && before.changes)
        happens = integers.and(happens, integers.not(integers.equal(now.changes, before.changes)));
      if (now.turnsTrue && before.turnsTrue)
        happens = integers.and(happens, integers.less(before.turnsTrue, now.turnsTrue));
      if (holds && happens !== integers.zero) happens = integers.and(happens, compiler.compile(holds, state));
      any = integers.or(any, happens);
    }
    tests.set(any, (tests.get(any) ?? 0) + 1);
    previous = present;
  }
  return [...tests, [compiler.fails, MOST_EVENTS + 1] as const].reduce(
    (sum, [test, steps]) => integers.add(sum, integers.multiply(test, integers.constant(steps))),
    integers.zero,
  );
}
