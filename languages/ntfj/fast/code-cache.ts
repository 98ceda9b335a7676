// The code of one program under one set of stops: the base tier, and the units that have been compiled since.

import { type BaseHandler, foldBaseHandlers, type Handler } from './base-tier';
import { DispatchTables } from './dispatch-tables';
import { emitUnit, MAX_HANDLERS, MAX_UNITS } from './emit-unit';
import { countHotSites, HotTraces, type PlannedUnit, type Prices } from './hot-traces';
import type { SharedMemory, Unit } from './shared-memory';
import type { CodeOptions } from './trace';

/** The base tier runs this many times `stepsPerTrace` steps between searches: about the cost of the smallest unit. */
const SEARCH_INTERVAL = 50;
/** A search reads every site, so a program of this many commands waits twice as long for each. */
const LONG_PROGRAM = 200_000;
/** A search does much more for each site that has heat: this many of them cost as much as compiling a short trace. */
const HOT_SITES_PER_TRACE = 25;

export class CodeCache {
  readonly tables: DispatchTables;
  /** By their numbers. */
  readonly units: Unit[] = [];
  private readonly base: readonly BaseHandler[];
  private readonly hotTraces: HotTraces;
  private readonly stepsPerSearch: number;
  /** How many sites each unit from 1 on serves. */
  private readonly siteCounts = new Int32Array(MAX_UNITS);
  private planned: PlannedUnit[] = [];
  /** Steps in the base tier: since the last search, and before the next. */
  private baseSteps = 0;
  private searchAt: number;

  constructor(
    readonly options: CodeOptions,
    private readonly memory: SharedMemory,
    private readonly prices: Prices,
  ) {
    this.tables = new DispatchTables(options);
    this.base = foldBaseHandlers(this.tables.usedHandlers, options);
    this.hotTraces = new HotTraces(
      options,
      this.tables,
      prices,
      this.base.flatMap(({ traces }) => traces),
    );
    this.searchAt = this.stepsPerSearch =
      SEARCH_INTERVAL * prices.stepsPerTrace * (1 + options.program.ops.length / LONG_PROGRAM);
    this.compile(0, []);
  }

  /** Call after each run, with the steps that the base tier took. It compiles at most one unit, to keep pauses short. */
  noteBaseSteps(steps: number): void {
    this.baseSteps += steps;
    if (this.planned.length === 0 && this.baseSteps >= this.searchAt) this.searchIfPaid();
    const unit = this.planned.shift();
    if (!unit) return;
    this.add(unit);
    this.memory.install(this.tables);
  }

  private searchIfPaid(): void {
    const profile = this.memory.blockProfile();
    const price = (countHotSites(profile) * this.prices.stepsPerTrace) / HOT_SITES_PER_TRACE;
    if (this.baseSteps < price) {
      this.searchAt = this.baseSteps + this.stepsPerSearch;
      return;
    }
    this.planned = this.hotTraces.search(profile);
    this.baseSteps = 0;
    this.searchAt = this.stepsPerSearch;
  }

  /** The unit takes its sites from older units, and the number of one that has no site left. */
  private add({ handlers, sites, indexes }: PlannedUnit): void {
    const { siteCounts } = this;
    const { traceHandlers } = this.tables;
    sites.forEach((site) => {
      const older = ((traceHandlers[site] ?? 0) / MAX_HANDLERS) | 0;
      siteCounts[older] = (siteCounts[older] ?? 0) - 1;
      traceHandlers[site] = 0;
    });
    const number = siteCounts.indexOf(0, 1);
    if (number < 0) return;
    this.compile(number, handlers);
    siteCounts[number] = sites.length;
    sites.forEach((site, at) => (traceHandlers[site] = number * MAX_HANDLERS + (indexes[at] ?? 0)));
  }

  private compile(number: number, handlers: readonly Handler[]): void {
    const { base, tables } = this;
    this.units[number] = this.memory.load(emitUnit({ number, handlers, base, tables }, this.options));
  }
}
