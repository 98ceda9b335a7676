import { itemAt } from '../../languages/common/search';
import { describeLine } from '../../languages/common/source';
import { compileModifiers } from '../breakpoints/modifiers';
import type { BoundBreakpoint } from '../breakpoints/registry';
import type { Hit, Probe } from '../probes/probe';
import type { Debuggee } from '../roles/debuggee';
import type { Explained } from '../roles/items';
import { compileWatch } from '../roles/watches';
import { Scout } from '../time/scout';
import type { Task } from '../time/task';
import type { Timeline } from '../time/timeline';
import { Matches } from './matches';
import { type Column, columnsWithHits, plot, type Zoom } from './plot';
import { Printed } from './printed';
import { Ruler } from './ruler';
import { Survey, type SurveyOptions } from './survey';
import { turningTrue } from './turning-true';

export interface Visits {
  readonly count: number;
  /** Where to pause, just before the site runs. */
  readonly first?: number;
  readonly previous?: number;
  readonly next?: number;
  readonly last?: number;
}

/** Nobody asked for a breakpoint's hits in so many words, so a slow condition is searched only this long. */
const HITS_MS = 10_000;
/** About how much of the progress of a `when` its survey is. */
const SURVEY_PART = 0.2;
const KEPT_SITES = 16;

/** Answers questions about one future of a run, past and to come. */
export class Outlook {
  readonly scout: Scout;
  readonly survey: Survey;
  readonly printed: Printed;
  private readonly replica: Debuggee;
  private readonly ruler: Ruler;
  private readonly ofBreakpoints = new WeakMap<Probe, Matches>();
  private readonly ofSites = new Map<number, Matches>();

  constructor(
    private readonly debuggee: Debuggee,
    timeline: Timeline,
    private readonly options: SurveyOptions,
  ) {
    this.replica = debuggee.replica();
    this.scout = new Scout(this.replica.machine, timeline, options.now);
    this.ruler = new Ruler(this.scout, this.replica.gauge);
    this.survey = new Survey(this.scout, this.ruler, timeline, options);
    this.printed = new Printed(this.scout, this.survey, debuggee.machine);
  }

  plot(zoom: Zoom): Task<Column[]> {
    return plot(zoom, this.survey, this.scout, this.ruler);
  }

  /** The steps at which `condition` turns true. Where it fails it does not hold, and `failure` says why. */
  *when(condition: string): Task<{ matches: Matches; failure: string | undefined }> {
    const { machine, watches, inspector } = this.replica;
    const { trigger, failure } = turningTrue(compileWatch(condition, watches), machine);
    const describe = (): string =>
      `${describeLine(machine.spanOf(machine.site), itemAt(this.replica.layout.files, 0))}, ${inspector.inlineValue()}`;
    const matches = new Matches(this.scout, { trigger }, describe, this.options.now);
    for (const part of this.survey.complete()) yield part && part * SURVEY_PART;
    for (const part of matches.search(this.survey.steps))
      yield part && SURVEY_PART + part * (1 - SURVEY_PART);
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
        this.scout,
        { ...modifiers, trigger, setAt: probe.setAt },
        describe,
        this.options.now,
      );
      this.ofBreakpoints.set(probe, matches);
    }
    yield* this.survey.complete();
    yield* matches.search(this.survey.steps, HITS_MS);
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
    const { survey, ofSites } = this;
    const { steps } = this.debuggee.machine;
    const key = itemAt(sites, 0);
    const trigger = { sites, seesEdits: true };
    const matches = ofSites.get(key) ?? new Matches(this.scout, { trigger }, () => '', this.options.now);
    ofSites.set(key, matches);
    for (const oldest of ofSites.keys()) if (ofSites.size > KEPT_SITES) ofSites.delete(oldest);
    yield* survey.complete();
    // What the last known state is about to run is beyond the known run.
    yield* matches.search(survey.steps - 1);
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

  /** A character of the output, with its proof. */
  *outputItem(index: number): Task<Explained> {
    const { step, character } = yield* this.printed.find(index);
    return yield* this.debuggee.origins.printed(character, step, this.scout);
  }
}
