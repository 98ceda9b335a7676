import { itemAt } from '../../languages/common/search';
import { grouped } from '../../languages/common/wording';
import { type Hit, Probe } from '../probes/probe';
import type { Stepping } from '../roles/debuggee';
import type { Explained } from '../roles/items';
import type { Scout } from '../time/scout';
import { asLongAs, type Task } from '../time/task';
import type { Timeline } from '../time/timeline';

/** How a move ended. With no hits, `reason` is why it stopped, unless the run ended or the user paused it. */
export interface Outcome {
  readonly reason: 'step' | 'entry' | 'goto' | 'pause';
  readonly hits?: readonly Hit[];
  readonly description?: string;
  /** For the Debug Console. */
  readonly news?: string;
}

export interface Move {
  /** A forward move that reaches the end of the run may exit. Travel never does. */
  readonly forward: boolean;
  perform(timeline: Timeline, stepping: Stepping): Task<Outcome>;
}

export function start(stopOnEntry: boolean): Move {
  return {
    forward: true,
    *perform(timeline, stepping) {
      const hits = timeline.rewind(timeline.probes);
      if (stopOnEntry) return { reason: 'entry', hits: unexpected(hits) };
      return hits.length > 0 ? { reason: 'entry', hits } : yield* CONTINUE.perform(timeline, stepping);
    },
  };
}

export const CONTINUE: Move = {
  forward: true,
  *perform(timeline) {
    yield* timeline.recount();
    return { reason: 'pause', hits: yield* timeline.advance(Infinity) };
  },
};

export function stepForward(wholeStatement: boolean): Move {
  return {
    forward: true,
    *perform(timeline, stepping) {
      const { machine } = timeline;
      yield* timeline.recount();
      for (;;) {
        const { site, steps } = machine;
        const hits = yield* timeline.advance(steps + 1);
        const goesOn =
          wholeStatement && machine.steps > steps && stepping.continuesStatement(site, machine.site);
        if (!goesOn || hits.length > 0) return { reason: 'step', hits: goesOn ? hits : unexpected(hits) };
      }
    },
  };
}

export const STEP_OUT: Move = {
  forward: true,
  *perform(timeline, stepping) {
    const exit = new Probe(timeline.machine, { reason: 'step', trigger: { sites: stepping.stepOutSites() } });
    yield* timeline.recount();
    const hits = yield* timeline.advance(Infinity, (all) => all.with(exit));
    const others = hits.filter(({ probe }) => probe !== exit);
    return { reason: 'step', hits: others.length < hits.length ? unexpected(others) : others };
  },
};

export function stepBack(wholeStatement: boolean): Move {
  return {
    forward: false,
    *perform(timeline, stepping) {
      const from = timeline.machine.steps;
      if (from === 0) return AT_START;
      let landing = from - 1;
      if (wholeStatement && stepping.longestStatement > 1) {
        const start = Math.max(timeline.editedBefore(from), from - stepping.longestStatement);
        yield* timeline.seek(start);
        landing = (yield* statementStarts(timeline, stepping, from)).at(-1) ?? start;
      }
      yield* timeline.returnTo(timeline.interrupted ? from : landing);
      return { reason: 'step' };
    },
  };
}

/** Where Step Back would be after `count` times from step `from`. */
export function* stepsBack(scout: Scout, stepping: Stepping, from: number, count: number): Task<number> {
  if (stepping.longestStatement === 1 || count >= from) return Math.max(0, from - count);
  const { timeline } = scout;
  for (let end = from, left = count; end > 0; yield 1 - left / count) {
    const edited = timeline.editedBefore(end);
    const start = Math.max(edited, end - 1 - Math.min(left * stepping.longestStatement, LONGEST_WALK));
    const starts = yield* scout.visit(start, () => statementStarts(timeline, stepping, end));
    if (start === edited) starts.unshift(start);
    if (starts.length >= left) return itemAt(starts, starts.length - left);
    left -= starts.length;
    end = start === edited ? start : start + 1;
  }
  return 0;
}

/** `shown` are the probes that the user has already seen hit at the present step. */
export function reverseContinue(shown: readonly Probe[]): Move {
  return {
    forward: false,
    // A machine runs only forwards, so this searches ever longer stretches of the past for their last hit.
    *perform(timeline) {
      const { machine } = timeline;
      const from = machine.steps;
      if (from === 0) return AT_START;
      // What the latest step did lies behind, though its stop is at this very step.
      const isBehind = ({ probe }: Hit): boolean =>
        machine.steps < from || (probe.options.trigger.looksBack === true && !shown.includes(probe));
      for (
        let end = from, length = FIRST_STRETCH;
        end > 0 && timeline.probes.canStop;
        length = Math.min(2 * length, LONGEST_STRETCH)
      ) {
        const stretchStart = Math.max(0, end - length);
        yield* timeline.seek(stretchStart, true);
        let last: { step: number; hits: readonly Hit[] } | undefined;
        for (let hits; (hits = yield* timeline.advance(end, (all) => all.searching)).length > 0;) {
          if (hits.some(isBehind)) last = { step: machine.steps, hits };
        }
        if (timeline.interrupted) {
          yield* timeline.returnTo(Math.min(from, end + 1));
          return { reason: 'pause' };
        }
        if (last) {
          yield* timeline.returnTo(last.step);
          return { reason: 'step', hits: last.hits };
        }
        end = stretchStart;
      }
      return { ...AT_START, hits: timeline.rewind(timeline.probes.searching) };
    },
  };
}

/** `outcome` is how to report an arrival that is more than a step number. */
export function goToStep(step: number, outcome?: Outcome): Move {
  return {
    forward: false,
    *perform(timeline) {
      yield* timeline.seek(step);
      return outcome ?? { reason: 'goto', description: `Paused at step ${grouped(timeline.machine.steps)}` };
    },
  };
}

/** `search` gives the thing with its proof. An interruption during it leaves the run where it was. */
export function goToOrigin(search: Task<Explained>): Move {
  return {
    forward: false,
    *perform(timeline) {
      const found = yield* asLongAs(() => !timeline.interrupted, search);
      if (found) yield* timeline.seek(found.proof.step);
      return { ...AT_ORIGIN, news: timeline.interrupted ? undefined : found?.proof.news };
    },
  };
}

export const AT_ORIGIN: Outcome = { reason: 'goto', description: 'Paused at the origin' };

const FIRST_STRETCH = 256;
/** A stretch is searched whole, however many hits it holds. */
const LONGEST_STRETCH = 2 ** 25;
const LONGEST_WALK = 2 ** 18;
export const AT_START: Outcome = { reason: 'entry', description: 'At the start of the run' };

/** The steps after the present one and before `end` at which a Step Over starts. */
function* statementStarts(timeline: Timeline, stepping: Stepping, end: number): Task<number[]> {
  const { machine } = timeline;
  const starts: number[] = [];
  let previous: number | undefined;
  yield* timeline.replay(end, () => {
    if (previous !== undefined && !stepping.continuesStatement(previous, machine.site))
      starts.push(machine.steps);
    previous = machine.site;
  });
  return starts;
}

/** A step that lands on a breakpoint is still just a step. A changed value or a hazard is news. */
function unexpected(hits: readonly Hit[]): readonly Hit[] {
  return hits.filter(({ text }) => text !== undefined);
}
