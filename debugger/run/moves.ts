import { grouped } from '../../languages/common/wording';
import { type Hit, Probe } from '../probes/probe';
import type { Stepping } from '../roles/debuggee';
import type { Item } from '../roles/items';
import type { Task } from '../time/task';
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
    return { reason: 'pause', hits: yield* timeline.advance(Infinity, (all) => all) };
  },
};

export function stepForward(wholeStatement: boolean): Move {
  return {
    forward: true,
    *perform(timeline, stepping) {
      const { machine } = timeline;
      for (;;) {
        const { site, steps } = machine;
        const hits = yield* timeline.advance(steps + 1, (all) => all);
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
    const hits = yield* timeline.advance(Infinity, (all) => all.with(exit));
    const others = hits.filter(({ probe }) => probe !== exit);
    return { reason: 'step', hits: others.length < hits.length ? unexpected(others) : others };
  },
};

export function stepBack(wholeStatement: boolean): Move {
  return {
    forward: false,
    *perform(timeline, stepping) {
      const { machine } = timeline;
      const from = machine.steps;
      if (from === 0) return AT_START;
      let landing = from - 1;
      if (wholeStatement && stepping.longestStatement > 1) {
        landing = Math.max(timeline.editedBefore(from), from - stepping.longestStatement);
        let previous: number | undefined;
        yield* timeline.replayEach(landing, from, () => {
          if (previous !== undefined && !stepping.continuesStatement(previous, machine.site))
            landing = machine.steps;
          previous = machine.site;
        });
      }
      yield* timeline.returnTo(timeline.interrupted ? from : landing);
      return { reason: 'step' };
    },
  };
}

export const REVERSE_CONTINUE: Move = {
  forward: false,
  // A machine runs only forwards, so this searches ever longer stretches of the past for their last hit.
  *perform(timeline) {
    const { machine } = timeline;
    const from = machine.steps;
    if (from === 0) return AT_START;
    for (
      let end = from - 1, length = FIRST_STRETCH;
      end > 0 && timeline.probes.canStop;
      length = Math.min(2 * length, LONGEST_STRETCH)
    ) {
      const stretchStart = Math.max(0, end - length);
      yield* timeline.seek(stretchStart);
      let last: { step: number; hits: readonly Hit[] } | undefined;
      for (let hits; (hits = yield* timeline.advance(end, (all) => all.searching)).length > 0;) {
        last = { step: machine.steps, hits };
      }
      if (timeline.interrupted) {
        yield* timeline.returnTo(end + 1);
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

export function goToStep(step: number): Move {
  return {
    forward: false,
    *perform(timeline) {
      yield* timeline.seek(step);
      return { reason: 'goto', description: `Paused at step ${grouped(timeline.machine.steps)}` };
    },
  };
}

export function goToOrigin(search: NonNullable<Item['origin']>): Move {
  return {
    forward: false,
    *perform(timeline) {
      const from = timeline.machine.steps;
      const origin = yield* search(timeline);
      yield* timeline.returnTo(origin?.step ?? from);
      return { reason: 'goto', description: 'Paused at the origin', news: origin?.description };
    },
  };
}

const FIRST_STRETCH = 256;
/** A stretch is searched whole, however many hits it holds. */
const LONGEST_STRETCH = 2 ** 25;
const AT_START: Outcome = { reason: 'entry', description: 'At the start of the run' };

/** A step that lands on a breakpoint is still just a step. A changed value or a hazard is news. */
function unexpected(hits: readonly Hit[]): readonly Hit[] {
  return hits.filter(({ text }) => text !== undefined);
}
