import type { Formula } from './formula';
import type { ProfileCounters } from './profile-counters';
import type { OutputLog } from './output';
import type { Snapshot } from './snapshot';
import type { Span } from './source';

export type End = 'halted' | 'stuck' | 'memory-limit';

/**
 * A deterministic, resumable run with no I/O and no timers.
 * A site is a place where a step can start: an NTFJ command or a TNTNT proof line, counted from 0.
 */
export interface Machine {
  readonly steps: number;
  /** The site of the next step. */
  readonly site: number;
  readonly siteCount: number;
  readonly end: End | undefined;
  readonly output: OutputLog;

  spanOf(site: number): Span;
  /**
   * Runs at most `maxSteps`, and returns on arriving at one of `stops`; one at the starting site is passed.
   * It also returns after a few milliseconds' worth of work, even before one heavy step is complete.
   */
  run(maxSteps: number, stops?: Stops): void;
  /** Makes `site` the next step, and takes back the end of the run. */
  jumpTo(site: number): void;
  save(): Snapshot;
  /** A new machine of the same program and input, at step 0. */
  replica(): Machine;
  /** Takes the state that a replica saved. Absent where a snapshot serves only the machine that made it. */
  adopt?(snapshot: Snapshot): void;
  /** Starts a count. The result gives the steps run at each site since then, whatever was restored meanwhile. */
  countVisits(): () => Float64Array;
  /** Once it is set, it notes every step. Only `countVisits` brings its visits up to date. */
  profile: ProfileCounters | undefined;
  readonly eventCounter?: EventCounter;
}

/** Runs many steps at once and still knows at which of them an event happens. */
export interface EventCounter {
  understands(formula: Formula): boolean;
  /**
   * Like `run`, but it passes at most `most` of the steps after which one of `stops.events` happens, and returns
   * how many it did. It may stop anywhere short of that, and the caller takes a step itself when it took none.
   */
  runCounting(maxSteps: number, stops: Stops, most: number): number;
}

/** It happens after a step at which all that is given is so. */
export interface StepEvent {
  /** 1 for each site that the step may arrive at. */
  readonly sites?: Uint8Array;
  readonly holds?: Formula;
  readonly changes?: Formula;
  readonly turnsTrue?: Formula;
}

/** Never changed once made: a machine keeps what it compiled for a `Stops` as long as the object lives. */
export interface Stops {
  /** 1 for each site to stop at. */
  readonly sites: Uint8Array;
  /** Sites that the machine may pass while a condition is false. */
  readonly conditions: ReadonlyMap<number, Condition>;
  /** The language's own reasons to stop before a step, by name. */
  readonly hazards: ReadonlySet<string>;
  /** Only for an event counter, which must understand their formulas. */
  readonly events?: readonly StepEvent[];
}

export interface Condition {
  holds(): boolean;
  /** The same test as a formula, for a machine that can run it faster. */
  readonly formula?: Formula;
}

export function stopsAt(siteCount: number, sites: Iterable<number> = []): Stops {
  const flags = new Uint8Array(siteCount + 1);
  for (const site of sites) flags[site] = 1;
  return { sites: flags, conditions: new Map(), hazards: new Set() };
}
