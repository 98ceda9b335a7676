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
//   run-queries.ts   makes these for one future. A new question starts here
import { reachedCounts } from '../../languages/cases/coverage';
import { itemAt } from '../../languages/common/search';
import { describeLine } from '../../languages/common/source';
import { compileModifiers } from '../breakpoints/modifiers';
import type { BoundBreakpoint } from '../breakpoints/registry';
import { setRecent } from '../common/recent';
import type { Hit, Probe } from '../probes/probe';
import type { Debuggee } from '../roles/debuggee';
import type { Explained } from '../roles/items';
import type { SiteCount } from '../roles/source-map';
import { compileWatch } from '../roles/watches';
import { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import { Matches } from './matches';
import { type Column, columnsWithHits, plot, type Zoom } from './plot';
import { RunOutput } from './run-output';
import { SegmentSampler } from './segment-sampler';
import { RunProfile, type ProfileOptions } from './run-profile';
import { turningTrue } from './turning-true';

export interface Visits {
  readonly count: number;
  /** This and the others are the steps just before the site runs. `previous` and `next` are seen from the present step. */
  readonly first?: number;
  readonly previous?: number;
  readonly next?: number;
  readonly last?: number;
}

/** The view asks for a breakpoint's hits by itself, so a slow condition is searched only this long. */
const HITS_MS = 10_000;
/** The part of the progress bar of `when` that completing the profile gets. */
const PROFILE_PART = 0.2;
const KEPT_SITES = 16;

export class RunQueries {
  readonly replayer: Replayer;
  readonly profile: RunProfile;
  readonly output: RunOutput;
  private readonly replica: Debuggee;
  private readonly sampler: SegmentSampler;
  private readonly ofBreakpoints = new WeakMap<Probe, Matches>();
  private readonly ofSites = new Map<number, Matches>();
  private reached: { readonly steps: number; readonly counts: Float64Array } | undefined;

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
  *hitsOf({ probe, request }: BoundBreakpoint): Task<Matches> {
    let matches = this.ofBreakpoints.get(probe);
    if (!matches) {
      const { replica } = this;
      const { trigger } = request.resolve(replica);
      const { logMessage, ...modifiers } = compileModifiers(request, replica.watches);
      const describe = ({ text }: Hit): string =>
        logMessage?.() ?? text?.() ?? replica.inspector.inlineValue();
      matches = new Matches(
        this.replayer,
        { ...modifiers, trigger, setAt: probe.setAt },
        describe,
        this.options.now,
      );
      this.ofBreakpoints.set(probe, matches);
    }
    yield* this.profile.complete();
    yield* matches.search(this.profile.steps, HITS_MS);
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

  *visitsOf(sites: readonly number[]): Task<Visits> {
    const { profile: profile, ofSites } = this;
    const { steps } = this.debuggee.machine;
    const key = itemAt(sites, 0);
    const trigger = { sites, seesEdits: true };
    const matches = ofSites.get(key) ?? new Matches(this.replayer, { trigger }, () => '', this.options.now);
    setRecent(ofSites, key, matches, KEPT_SITES);
    yield* profile.complete();
    // The site that the last known state is about to run has not been visited yet.
    yield* matches.search(profile.steps - 1);
    const [earlier = 0, throughNow = 0] = yield* matches.countsThrough([steps - 1, steps]);
    function* stepOf(index: number): Task<number | undefined> {
      return index < 0 ? undefined : (yield* matches.page(index, 1))[0]?.step;
    }
    return {
      count: matches.total,
      first: yield* stepOf(0),
      previous: yield* stepOf(earlier - 1),
      next: yield* stepOf(throughNow),
      last: yield* stepOf(matches.total - 1),
    };
  }

  /** How often these sites run, as far as is known. `isPassed` if never, and yet covered: a `)` that its `(` skips past. */
  countOf(sites: readonly number[]): SiteCount {
    const { steps, visits, nextSite } = this.profile;
    const count = sumAt(visits, sites);
    if (count > 0) return { count };
    if (this.reached?.steps !== steps)
      this.reached = { steps, counts: reachedCounts(this.debuggee.run, visits, nextSite) };
    return sumAt(this.reached.counts, sites) > 0 ? { count, isPassed: true } : { count };
  }

  /** A character of the output, with its proof. */
  *outputItem(index: number): Task<Explained> {
    const { step, character } = yield* this.output.find(index);
    return yield* this.debuggee.origins.printed(character, step, this.replayer);
  }
}

function sumAt(counts: ArrayLike<number>, sites: readonly number[]): number {
  return sites.reduce((sum, site) => sum + itemAt(counts, site), 0);
}
