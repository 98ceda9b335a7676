// What the debugger and the command need of a machine of either language, and how they tell it where to stop.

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
  /** Returns a function that gives the steps run at each site since this call, whatever was restored meanwhile. */
  countVisits(): () => Float64Array;
  /** Once set, the counters follow every step. Read their visits through `countVisits`, as they may lag. */
  profile: ProfileCounters | undefined;
  readonly eventCounter?: EventCounter;
}

/** Runs at full speed under a test that follows every step, such as a data breakpoint, and counts where it holds. */
export interface EventCounter {
  /** Whether `formula` may be part of an event. */
  understands(formula: Formula): boolean;
  /**
   * Like `run`, but returns the number of steps after which one of `stops.events` happened, and keeps it to `most`.
   * It may stop early, even before the first step. The caller must then take that step with `run`.
   */
  runCounting(maxSteps: number, stops: Stops, most: number): number;
}

/** An event happens after each step that meets all of the fields that are given. */
export interface StepEvent {
  /** 1 for each site that the step may arrive at. At most one of the events of a `Stops` has this. */
  readonly sites?: Uint8Array;
  /** True after the step. */
  readonly holds?: Formula;
  /** Has another value after the step than before it. */
  readonly changes?: Formula;
  /** False before the step, and true after it. */
  readonly turnsTrue?: Formula;
}

/** Where a run must return. Never change one: a machine keeps the code that it compiled for it while it lives. */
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
