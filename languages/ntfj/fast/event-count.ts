// Compiles a test that follows every step of a trace into one number: at how many of those steps it holds.

import type { StepEvent } from '../../common/machine';
import { itemAt } from '../../common/search';
import type { NtfjProgram } from '../program';
import { FormulaCompiler, type SymbolicState, stateAt } from './formulas';
import type { Integer } from './integers';

/** The most events that one call may be told to pass. A trace in which a formula fails counts as more. */
export const MOST_EVENTS = 2 ** 29;

/** After how many steps of a trace one of the events happens. */
export class EventCount {
  private readonly compiler: FormulaCompiler;
  /** For each event, the values a step ago of the formulas that look back. */
  private earlier: Earlier[];
  private readonly times = new Map<Integer, number>();

  constructor(
    private readonly events: readonly StepEvent[],
    program: NtfjProgram,
    site: number,
  ) {
    this.compiler = new FormulaCompiler(program);
    this.earlier = this.lookingBack(stateAt(site));
  }

  /** How much code it has come to. */
  get size(): number {
    return this.compiler.integers.size;
  }

  /** Call after each step. False if the step cannot be told, which spoils the eventCount. */
  note(state: SymbolicState): boolean {
    const { compiler } = this;
    const { integers } = compiler;
    const present = this.lookingBack(state);
    let any = integers.zero;
    for (const [index, { sites, holds }] of this.events.entries()) {
      const [before, now] = [itemAt(this.earlier, index), itemAt(present, index)];
      let happens = sites ? this.arrives(sites, state) : integers.one;
      if (!happens) return false;
      if (now.changes && before.changes)
        happens = integers.and(happens, integers.not(integers.equal(now.changes, before.changes)));
      if (now.turnsTrue && before.turnsTrue)
        happens = integers.and(happens, integers.less(before.turnsTrue, now.turnsTrue));
      if (holds && happens !== integers.zero) happens = integers.and(happens, compiler.compile(holds, state));
      any = integers.or(any, happens);
    }
    this.earlier = present;
    this.times.set(any, (this.times.get(any) ?? 0) + 1);
    return true;
  }

  total(): Integer {
    const { integers, fails } = this.compiler;
    return [...this.times, [fails, MOST_EVENTS + 1] as const].reduce(
      (sum, [happens, times]) => integers.add(sum, integers.multiply(happens, integers.constant(times))),
      integers.zero,
    );
  }

  private lookingBack(state: SymbolicState): Earlier[] {
    const { compiler } = this;
    return this.events.map(({ changes, turnsTrue }) => ({
      changes: changes && compiler.compile(changes, state),
      turnsTrue: turnsTrue && compiler.integers.truth(compiler.compile(turnsTrue, state)),
    }));
  }

  private arrives(sites: Uint8Array, state: SymbolicState): Integer | undefined {
    const { integers } = this.compiler;
    if (state.site !== undefined) return integers.constant(sites[state.site] ?? 0);
    const target = this.compiler.name('ip', state);
    let any = integers.zero;
    for (let site = sites.indexOf(1), count = 0; site >= 0; site = sites.indexOf(1, site + 1)) {
      if (++count > MOST_COMPARED_SITES) return undefined;
      any = integers.or(any, integers.equal(target, integers.constant(site)));
    }
    return any;
  }
}

interface Earlier {
  readonly changes: Integer | undefined;
  readonly turnsTrue: Integer | undefined;
}

const MOST_COMPARED_SITES = 64;
