// The ways to move a run, forwards and backwards. Each is a task over the timeline, which `Execution` drives.
import { itemAt } from '../../languages/common/search';
import { grouped } from '../../languages/common/wording';
import { type Hit, Probe } from '../probes/probe';
import type { Stepping } from '../roles/debuggee';
import type { Explained } from '../roles/items';
import { type CancellationToken, NEVER_CANCELLED } from '../time/cancellation';
import type { MainTimeline } from '../time/main-timeline';
import type { Replayer } from '../time/replayer';
import { runWhile, type Task } from '../time/task';
import type { Timeline } from '../time/timeline';

/** How a move ended. With no hits, `reason` is why it stopped, unless the run ended or the user paused it. */
export interface MoveResult {
  readonly reason: 'step' | 'entry' | 'goto' | 'pause';
  readonly hits?: readonly Hit[];
  readonly description?: string;
  readonly text?: string;
  /** For the Debug Console. */
  readonly message?: string;
}

export interface MoveContext {
  readonly timeline: MainTimeline;
  readonly stepping: Stepping;
  /** Cancelled by Pause. The move then settles on a step as soon as it can. */
  readonly token: CancellationToken;
}

export interface Move {
  /** A forward move that reaches the end of the run may exit. Travel never does. */
  readonly forward: boolean;
  /** Though it is `forward`, it pauses at the end of the run, and travel may replace it. */
  readonly isTravel?: boolean;
  /** For now it leaves the program's own machine alone, so the state can be shown. */
  readonly isInspectable?: boolean;
  perform(context: MoveContext): Task<MoveResult>;
}

export function startRun(stopOnEntry: boolean): Move {
  return {
    forward: true,
    *perform(context) {
      const hits = context.timeline.rewind(context.timeline.probes);
      if (stopOnEntry) return { reason: 'entry', hits: worthReporting(hits) };
      return hits.length > 0 ? { reason: 'entry', hits } : yield* CONTINUE.perform(context);
    },
  };
}

/** Starts a run, and passes breakpoints up to `step`. */
export function startAtStep(step: number): Move {
  return {
    forward: true,
    isTravel: true,
    *perform(context) {
      context.timeline.rewind(context.timeline.probes.passing);
      return step === 0 ? { reason: 'entry' } : yield* goToStep(step).perform(context);
    },
  };
}

export const CONTINUE: Move = {
  forward: true,
  *perform({ timeline, token }) {
    yield* timeline.recount(token);
    return { reason: 'pause', hits: yield* timeline.advance(Infinity, token) };
  },
};

export function stepForward(wholeStatement: boolean): Move {
  return {
    forward: true,
    *perform({ timeline, stepping, token }) {
      const { machine } = timeline;
      yield* timeline.recount(token);
      for (;;) {
        const { site, steps } = machine;
        const hits = yield* timeline.advance(steps + 1, token);
        const goesOn =
          wholeStatement && machine.steps > steps && stepping.continuesStatement(site, machine.site);
        if (!goesOn || hits.length > 0) return { reason: 'step', hits: goesOn ? hits : worthReporting(hits) };
      }
    },
  };
}

export const STEP_OUT: Move = {
  forward: true,
  *perform({ timeline, stepping, token }) {
    const exit = new Probe(timeline.machine, { reason: 'step', trigger: { sites: stepping.stepOutSites() } });
    yield* timeline.recount(token);
    const hits = yield* timeline.advance(Infinity, token, { choose: (all) => all.with(exit) });
    const others = hits.filter(({ probe }) => probe !== exit);
    return { reason: 'step', hits: others.length < hits.length ? worthReporting(others) : others };
  },
};

export function stepBack(wholeStatement: boolean): Move {
  return {
    forward: false,
    *perform({ timeline, stepping, token }) {
      const from = timeline.machine.steps;
      if (from === 0) return AT_START;
      let landing = from - 1;
      if (wholeStatement && stepping.longestStatement > 1) {
        const start = Math.max(timeline.editedBefore(from), from - stepping.longestStatement);
        yield* timeline.seek(start, token);
        landing = (yield* statementStarts(timeline, stepping, from, token)).at(-1) ?? start;
      }
      yield* timeline.seek(token.isCancelled ? from : landing);
      return { reason: 'step' };
    },
  };
}

/** Where Step Back would be after `count` times from step `from`. */
export function* stepsBack(
  replayer: Replayer,
  stepping: Stepping,
  from: number,
  count: number,
): Task<number> {
  if (stepping.longestStatement === 1 || count >= from) return Math.max(0, from - count);
  const { timeline } = replayer;
  for (let end = from, left = count; end > 0; yield 1 - left / count) {
    const edited = timeline.editedBefore(end);
    const start = Math.max(edited, end - 1 - Math.min(left * stepping.longestStatement, LONGEST_WALK));
    const starts = yield* replayer.workAt(start, () => statementStarts(timeline, stepping, end));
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
    // A machine runs only forwards, so this searches ever longer intervals of the past for their last hit.
    *perform({ timeline, token }) {
      const { machine } = timeline;
      const from = machine.steps;
      if (from === 0) return AT_START;
      // A change that the latest step made counts as past, though its stop is at the present step.
      const isBehind = ({ probe, isOutdated }: Hit): boolean =>
        machine.steps < from ||
        (probe.options.trigger.firesAfterStep === true && !isOutdated && !shown.includes(probe));
      for (
        let end = from, length = FIRST_INTERVAL;
        end > 0 && timeline.probes.canStop;
        length = Math.min(2 * length, LONGEST_INTERVAL)
      ) {
        const intervalStart = Math.max(0, end - length);
        yield* timeline.seek(intervalStart, token, { exactCounts: true });
        let last: { step: number; hits: readonly Hit[] } | undefined;
        for (
          let hits;
          (hits = yield* timeline.advance(end, token, { choose: (all) => all.searching })).length > 0;
        ) {
          if (hits.some(isBehind)) last = { step: machine.steps, hits };
        }
        if (token.isCancelled) {
          yield* timeline.seek(Math.min(from, end + 1));
          return { reason: 'pause' };
        }
        if (last) {
          yield* timeline.seek(last.step);
          return { reason: 'step', hits: last.hits };
        }
        end = intervalStart;
      }
      return { ...AT_START, hits: timeline.rewind(timeline.probes.searching) };
    },
  };
}

/** `result` replaces the plain "Paused at step N". */
export function goToStep(step: number, result?: MoveResult): Move {
  return {
    forward: false,
    *perform({ timeline, token }) {
      yield* timeline.seek(step, token);
      return result ?? { reason: 'goto', description: `Paused at step ${grouped(timeline.machine.steps)}` };
    },
  };
}

/** Goes to just before the step that made what `search` finds. A pause during the search leaves the run where it was. */
export function goToOrigin(search: Task<Explained>): Move {
  return {
    forward: false,
    *perform({ timeline, token }) {
      const found = yield* runWhile(() => !token.isCancelled, search);
      if (found) yield* timeline.seek(found.proof.step, token);
      return { ...AT_ORIGIN, message: token.isCancelled ? undefined : found?.proof.arrivalMessage };
    },
  };
}

export const AT_ORIGIN: MoveResult = { reason: 'goto', description: 'Paused at the origin' };

const FIRST_INTERVAL = 256;
/** An interval is searched whole, however many hits it holds, so this bounds the wasted work. */
const LONGEST_INTERVAL = 2 ** 25;
const LONGEST_WALK = 2 ** 18;
export const AT_START: MoveResult = { reason: 'entry', description: 'At the start of the run' };

/** The steps after the present one and before `end` at which a Step Over starts. */
function* statementStarts(
  timeline: Timeline,
  stepping: Stepping,
  end: number,
  token = NEVER_CANCELLED,
): Task<number[]> {
  const { machine } = timeline;
  const starts: number[] = [];
  let previous: number | undefined;
  yield* timeline.replay(end, token, () => {
    if (previous !== undefined && !stepping.continuesStatement(previous, machine.site))
      starts.push(machine.steps);
    previous = machine.site;
  });
  return starts;
}

/** The hits that a step reports. Landing on a breakpoint is still just a step, but a changed value or a hazard has a text to show. */
function worthReporting(hits: readonly Hit[]): readonly Hit[] {
  return hits.filter(({ text }) => text !== undefined);
}
