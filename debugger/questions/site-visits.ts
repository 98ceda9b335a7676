// How often a command or proof line runs, and at which steps. Each method takes the sites of one place in the text:
// several, if its file is included more than once. Visits count from 1, and a visit's step is the one just before it.
import { reachedCounts } from '../../languages/cases/coverage';
import { itemAt } from '../../languages/common/search';
import { setRecent } from '../common/recent';
import type { Trigger } from '../probes/trigger';
import type { Debuggee } from '../roles/debuggee';
import type { SiteCount } from '../roles/source-map';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import { Matches } from './matches';
import type { RunProfile } from './run-profile';

export interface Visits {
  readonly count: number;
  /** This and the others are the steps just before the site runs. `previous` and `next` are seen from the present step. */
  readonly first?: number;
  readonly previous?: number;
  readonly next?: number;
  readonly last?: number;
}

const KEPT_SEARCHES = 32;
/** `reachedCounts` reads the whole program without yielding, so a program with more sites gets no `isPassed`. */
const MAX_COVERED_SITES = 2 ** 17;

export class SiteVisits {
  private readonly searches = new Map<string, Matches>();
  private reached: { readonly steps: number; readonly counts: Float64Array } | undefined;

  /** `replica` is the program on the replayer's machine. */
  constructor(
    private readonly replica: Debuggee,
    private readonly replayer: Replayer,
    private readonly profile: RunProfile,
    private readonly now: () => number,
  ) {}

  /** As far as the run is known. */
  count(sites: readonly number[]): number {
    return sumAt(this.profile.visits, sites);
  }

  /** The count, and `isPassed` for what never runs and yet is covered: a `)` that its `(` skips past. */
  coverage(sites: readonly number[]): SiteCount {
    const { steps, visits, nextSite } = this.profile;
    const count = this.count(sites);
    if (count > 0 || visits.length > MAX_COVERED_SITES) return { count };
    if (this.reached?.steps !== steps)
      this.reached = { steps, counts: reachedCounts(this.replica.run, visits, nextSite) };
    return sumAt(this.reached.counts, sites) > 0 ? { count, isPassed: true } : { count };
  }

  /** How many visits have been made by `step`, which the run must reach. It does not look ahead. */
  *madeBy(sites: readonly number[], step: number): Task<number> {
    const matches = this.arrivalsAt(sites);
    yield* matches.search(step - 1);
    return itemAt(yield* matches.countsThrough([step - 1]), 0);
  }

  /** The step of a visit that the profile has counted. */
  *stepOf(sites: readonly number[], visit: number): Task<number> {
    const matches = this.arrivalsAt(sites);
    // The site that the last known state is about to run has not been visited yet.
    yield* matches.search(this.profile.steps - 1, () => matches.total >= visit);
    return itemAt(yield* matches.page(visit - 1, 1), 0).step;
  }

  *around(sites: readonly number[], step: number): Task<Visits> {
    const matches = this.arrivalsAt(sites);
    yield* this.profile.complete();
    yield* matches.search(this.profile.steps - 1);
    const [earlier = 0, throughNow = 0] = yield* matches.countsThrough([step - 1, step]);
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

  /** The first visit that has an effect: for a proof line, that proves something. Infinity if the known run has none. */
  *firstEffective(sites: readonly number[]): Task<number> {
    const { profile } = this;
    const trigger = this.replica.skips?.afterEffect(sites);
    if (!trigger) return 1;
    const matches = this.searchFor(`effect ${itemAt(sites, 0)}`, trigger);
    // The search stays behind the profile, which keeps it within the limits of looking ahead.
    while (matches.total === 0 && !(profile.isComplete && matches.through >= profile.steps)) {
      yield* profile.extend(() => profile.steps > matches.through);
      yield* matches.search(profile.steps, () => matches.total > 0);
    }
    const [first] = yield* matches.page(0, 1);
    return first ? yield* this.madeBy(sites, first.step) : Infinity;
  }

  private arrivalsAt(sites: readonly number[]): Matches {
    return this.searchFor(`arrival ${itemAt(sites, 0)}`, { sites, seesEdits: true });
  }

  private searchFor(key: string, trigger: Trigger): Matches {
    const matches = this.searches.get(key) ?? new Matches(this.replayer, { trigger }, () => '', this.now);
    setRecent(this.searches, key, matches, KEPT_SEARCHES);
    return matches;
  }
}

function sumAt(counts: ArrayLike<number>, sites: readonly number[]): number {
  return sites.reduce((sum, site) => sum + itemAt(counts, site), 0);
}
