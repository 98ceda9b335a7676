// Counts which commands and proof lines the runs of cases cover.
import type { Machine } from '../common/machine';
import { rangeOf } from '../common/source';
import { dispatch, type Run, type RunTable } from '../language';
import { withSkips } from '../ntfj/coverage';
import { wasSkipped } from '../tntnt/machine';

/** A command or a proof line, by its range counted from 0, and how often it counted. */
export type CoveredSite = [
  line: number,
  character: number,
  endLine: number,
  endCharacter: number,
  count: number,
];

export interface FileCoverage {
  readonly path: string;
  readonly sites: readonly CoveredSite[];
}

/** Runs a machine and counts its sites. */
export interface CoverageCounter {
  run(maxSteps: number): void;
  coverage(): FileCoverage[];
}

export function counterFor(run: Run): CoverageCounter {
  return dispatch(COUNTERS, run);
}

/**
 * How often each site was reached, given how often it ran: a site with 0 is dead code in this run. `visits` count from
 * step 0, and `nextSite` is the machine's site when they were taken.
 */
export function reachedCounts(run: Run, visits: ArrayLike<number>, nextSite: number): Float64Array {
  return dispatch(REACHED, run, visits, nextSite);
}

const REACHED: RunTable<Float64Array, [visits: ArrayLike<number>, nextSite: number]> = {
  ntfj: ({ machine }, visits, nextSite) => withSkips(machine.program, visits, nextSite),
  tntnt: (_, visits) => Float64Array.from(visits),
};

const COUNTERS: RunTable<CoverageCounter> = {
  ntfj(run) {
    const { machine } = run;
    const visits = machine.countVisits();
    return {
      run: machine.run.bind(machine),
      coverage: () => coverageOf(machine, reachedCounts(run, visits(), machine.site)),
    };
  },
  // Every proof line runs in every pass, so one counts only when it is not skipped.
  tntnt({ machine }) {
    const counts = new Float64Array(machine.siteCount);
    return {
      run() {
        const { site, steps } = machine;
        machine.run(1);
        const report = machine.steps > steps ? machine.lastStep : undefined;
        if (report && !wasSkipped(report)) counts[site] = (counts[site] ?? 0) + 1;
      },
      coverage: () => coverageOf(machine, counts),
    };
  },
};

/** Adds up the counts of each place: over several runs, and for a file that is included twice. */
export class Coverage {
  private readonly byIdentity = new Map<string, FileCoverage>();

  /** `identify` gives one spelling to the paths by which programs reach a library. */
  constructor(private readonly identify: (path: string) => string = (path) => path) {}

  /** The sites of each file are in the order of its text. */
  get files(): FileCoverage[] {
    return [...this.byIdentity.values()];
  }

  add(files: readonly FileCoverage[]): void {
    for (const file of files) {
      const identity = this.identify(file.path);
      const known = this.byIdentity.get(identity);
      const sites: CoveredSite[] = [];
      for (const site of file.sites.concat(known?.sites ?? []).sort(byPlace)) {
        const last = sites.at(-1);
        if (last && byPlace(last, site) === 0) last[4] += site[4];
        else sites.push([...site]);
      }
      this.byIdentity.set(identity, { path: known?.path ?? file.path, sites });
    }
  }
}

function coverageOf(machine: Machine, counts: Float64Array): FileCoverage[] {
  const files = new Map<string, CoveredSite[]>();
  for (let site = 0; site < machine.siteCount; site++) {
    const span = machine.spanOf(site);
    const { start, end } = rangeOf(span);
    const sites = files.get(span.file.path) ?? [];
    files.set(span.file.path, sites);
    sites.push([start.line, start.character, end.line, end.character, counts[site] ?? 0]);
  }
  return [...files].map(([path, sites]) => ({ path, sites }));
}

function byPlace(a: CoveredSite, b: CoveredSite): number {
  return a[0] - b[0] || a[1] - b[1];
}
