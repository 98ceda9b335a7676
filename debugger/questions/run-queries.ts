// Answers questions about one future of a run, past and to come, by deterministic replay. Nothing is recorded step by
// step. A first pass keeps a sparse index of the run, and a question replays only the part that the index points to.
// All of it runs on the replayer, so the paused program never moves.
//
// For example, to show output[5000] of a run of a million steps: the index says that 4,990 characters are out by step
// 610,000 and 5,020 by step 611,200. The replayer goes to 610,000 and runs those 1,200 steps.
//
//   run-profile.ts   the first pass: visit counts, and the index of segments (measured by segment-sampler.ts)
//   plot.ts          the state's size over time, from the segments or by a finer replay
//   run-output.ts    pages of the output, and the step that prints a character
//   matches.ts       the steps at which a probe hits: `when` (turning-true.ts), a breakpoint's hits, a site's visits
//   site-visits.ts   how often a command or proof line runs, and the step of each visit
//   run-queries.ts   makes these for one future. A new question starts here
import { itemAt } from '../../languages/common/search';
import { describeLine } from '../../languages/common/source';
import { compileModifiers } from '../breakpoints/modifiers';
import type { BoundBreakpoint } from '../breakpoints/registry';
import type { Hit, Probe } from '../probes/probe';
import type { Debuggee } from '../roles/debuggee';
import type { Explained } from '../roles/items';
import { compileWatch } from '../roles/watches';
import { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import { Matches } from './matches';
import { type Column, columnsWithHits, plot, type Zoom } from './plot';
import { RunOutput } from './run-output';
import { SegmentSampler } from './segment-sampler';
import { RunProfile, type ProfileOptions } from './run-profile';
import { SiteVisits } from './site-visits';
import { turningTrue } from './turning-true';

/** The time limit of the search for one breakpoint's hits, which the view starts without the user asking. */
const HITS_MS = 10_000;
/** The part of the progress bar of `when` that completing the profile gets. */
const PROFILE_PART = 0.2;

export class RunQueries {
  readonly replayer: Replayer;
  readonly profile: RunProfile;
  readonly output: RunOutput;
  readonly visits: SiteVisits;
  private readonly replica: Debuggee;
  private readonly sampler: SegmentSampler;
  private readonly ofBreakpoints = new WeakMap<Probe, Matches>();

  constructor(
    private readonly debuggee: Debuggee,
    timeline: MainTimeline,
    private readonly options: ProfileOptions,
  ) {
    this.replica = debuggee.replica();
    this.replayer = new Replayer(this.replica.machine, timeline, options.now);
    this.sampler = new SegmentSampler(this.replayer, this.replica.sizeMetric);
    this.profile = new RunProfile(this.replayer, this.sampler, timeline, options);
    this.output = new RunOutput(this.replayer, this.profile, debuggee.machine);
    this.visits = new SiteVisits(this.replica, this.replayer, this.profile, options.now);
  }

  plot(zoom: Zoom): Task<Column[]> {
    return plot(zoom, this.profile, this.replayer, this.sampler);
  }

  /** The steps at which `condition` turns true. Where it fails it does not hold, and `failure` says why. */
  *when(condition: string): Task<{ matches: Matches; failure: string | undefined }> {
    const { machine, watches, inspector } = this.replica;
    const { trigger, failure } = turningTrue(compileWatch(condition, watches), machine);
    const describe = (): string =>
      `${describeLine(machine.spanOf(machine.site), itemAt(this.replica.sourceMap.files, 0))}, ${inspector.inlineValue()}`;
    const matches = new Matches(this.replayer, { trigger }, describe, this.options.now);
    for (const part of this.profile.complete()) yield part && part * PROFILE_PART;
    for (const part of matches.search(this.profile.steps))
      yield part && PROFILE_PART + part * (1 - PROFILE_PART);
    return { matches, failure: failure() };
  }

  /** Where a breakpoint stops, or a logpoint writes. */
  *hitsOf(breakpoint: BoundBreakpoint): Task<Matches> {
    const matches = this.ofBreakpoints.get(breakpoint.probe) ?? this.matchesOf(breakpoint);
    this.ofBreakpoints.set(breakpoint.probe, matches);
    yield* this.profile.complete();
    yield* matches.search(this.profile.steps, () => matches.spentMs >= HITS_MS);
    return matches;
  }

  /** The first step of each column in which one of the breakpoints hits. */
  *hitMarks(zoom: Zoom, breakpoints: readonly BoundBreakpoint[]): Task<number[]> {
    const marks = new Set<number>();
    for (const breakpoint of breakpoints) {
      const matches = yield* this.hitsOf(breakpoint);
      for (const step of yield* columnsWithHits(zoom, matches)) marks.add(step);
    }
    return [...marks].sort((a, b) => a - b);
  }

  /** A character of the output, with its proof. */
  *outputItem(index: number): Task<Explained> {
    const { step, character } = yield* this.output.find(index);
    return yield* this.debuggee.origins.printed(character, step, this.replayer);
  }

  private matchesOf({ probe, request }: BoundBreakpoint): Matches {
    const { replica, replayer, options } = this;
    const { trigger } = request.resolve(replica);
    const { logMessage, ...modifiers } = compileModifiers(request, replica.watches);
    const describe = ({ text }: Hit): string => logMessage?.() ?? text?.() ?? replica.inspector.inlineValue();
    return new Matches(replayer, { ...modifiers, trigger, setAt: probe.setAt }, describe, options.now);
  }
}
