import type { StepEvent } from '../../common/machine';
import { itemAt } from '../../common/search';
import type { NtfjProgram } from '../program';
import { FormulaCompiler, type Moment, momentAt } from './formulas';
import type { Integer } from './integers';

/** The most events that one call may be told to pass. A stretch in which a formula fails counts as more. */
export const MOST_EVENTS = 2 ** 29;

/** After how many steps of a stretch one of the events happens. */
export class EventTally {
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
    this.earlier = this.lookingBack(momentAt(site));
  }

  /** How much code it has come to. */
  get size(): number {
    return this.compiler.integers.size;
  }

  /** Call after each step. False if the step cannot be told, which spoils the tally. */
  note(moment: Moment): boolean {
    const { compiler } = this;
    const { integers } = compiler;
    const present = this.lookingBack(moment);
    let any = integers.zero;
    for (const [index, { sites, holds }] of this.events.entries()) {
      const [before, now] = [itemAt(this.earlier, index), itemAt(present, index)];
      let happens = sites ? this.arrives(sites, moment) : integers.one;
      if (!happens) return false;
      if (now.changes && before.changes)
        happens = integers.and(happens, integers.not(integers.equal(now.changes, before.changes)));
      if (now.turnsTrue && before.turnsTrue)
        happens = integers.and(happens, integers.less(before.turnsTrue, now.turnsTrue));
      if (holds && happens !== integers.zero)
        happens = integers.and(happens, compiler.compile(holds, moment));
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

  private lookingBack(moment: Moment): Earlier[] {
    const { compiler } = this;
    return this.events.map(({ changes, turnsTrue }) => ({
      changes: changes && compiler.compile(changes, moment),
      turnsTrue: turnsTrue && compiler.integers.truth(compiler.compile(turnsTrue, moment)),
    }));
  }

  private arrives(sites: Uint8Array, moment: Moment): Integer | undefined {
    const { integers } = this.compiler;
    if (moment.site !== undefined) return integers.constant(sites[moment.site] ?? 0);
    const target = this.compiler.name('ip', moment);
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
