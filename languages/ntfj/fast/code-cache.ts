// Chooses the traces to compile, and keeps their code.

import type { Stops } from '../../common/machine';
import type { NtfjProgram } from '../program';
import type { MachineState } from '../state';
import { emitModule, type Entry } from './emit';
import { MAX_COUNTERS } from './memory-map';
import type { Compiled, SharedMemory } from './shared-memory';
import { applies, type PlanningContext, foldTrace, type EntryState, type Trace } from './trace';

/** When compiling is worth it. Tests compile at once. */
export interface Tuning {
  /** A trace is planned at a site that the interpreter has reached this often; at most 254. */
  readonly visits: number;
  /** Code is compiled after this many interpreted steps for each unit of its weight. */
  readonly compileThreshold: number;
}

/** Entries that are compiled together, as one function. */
interface Unit {
  readonly entries: Entry[];
  weight: number;
  compiled: Compiled | undefined;
}

const IS_ENTRY = 255;
/** A stack that keeps changing its depth while shallow gets a few exact traces, then shorter general ones. */
const MAX_EXACT_TRACES = 8;
const MAX_TRACES = 16;
/** The engine's optimiser slows down on larger functions. */
const MAX_UNIT_WEIGHT = 6000;
/** The dispatch table has a row for each site between a unit's first and last. */
const MAX_UNIT_SPAN = 30_000;
const MAX_UNITS = 500;

const MODULE_WEIGHT = 200;
/** A step that the caller judges costs this many of the interpreter's own, so compiling pays sooner. */
const JUDGED_STEP = 10;

/** The traces of one program under one set of stops, found by counting where the interpreter spends its time. */
export class CodeCache implements PlanningContext {
  /** By the number of its counter. */
  readonly traces: Trace[] = [];
  readonly program: NtfjProgram;
  readonly countsVisits: boolean;
  readonly tracksProvenance: boolean;
  private readonly visits: Uint8Array;
  private readonly entries = new Map<number, Entry & { unit: Unit; misses: number }>();
  private readonly units: Unit[] = [];
  private readonly stale = new Set<Unit>();
  private stepsUntilCompile = Infinity;
  /** Steps still to come of a trace that is planned already, and so need not be counted. */
  private covered = 0;

  constructor(
    { program, profile, provenance }: MachineState,
    readonly stops: Stops,
    private readonly tuning: Tuning,
  ) {
    this.program = program;
    this.countsVisits = profile !== undefined;
    this.tracksProvenance = provenance !== undefined;
    this.visits = new Uint8Array(program.ops.length + 1);
  }

  isEntry(site: number): boolean {
    return this.visits[site] === IS_ENTRY;
  }

  compiledAt(site: number): Compiled | undefined {
    return this.isEntry(site) ? this.entries.get(site)?.unit.compiled : undefined;
  }

  noteCompiledRun(): void {
    this.covered = 0;
  }

  /** Call before each step that the interpreter takes. Returns true when it is time to `compile`. */
  noteInterpreted(site: number, entryState: () => EntryState): boolean {
    if (this.covered > 0) this.covered--;
    else if (this.isEntry(site)) this.revisit(entryState());
    else if ((this.visits[site] = (this.visits[site] ?? 0) + 1) >= this.tuning.visits)
      this.plan(entryState());
    this.stepsUntilCompile -= this.stops.events ? JUDGED_STEP : 1;
    return this.stepsUntilCompile < 0;
  }

  compile(memory: SharedMemory): void {
    for (const unit of this.stale) unit.compiled = memory.load(emitModule(unit.entries, this));
    this.stale.clear();
    this.stepsUntilCompile = Infinity;
  }

  private revisit(entryState: EntryState): void {
    const entry = this.entries.get(entryState.site);
    const trace = entry?.traces.find((each) => applies(each, entryState));
    if (trace) {
      this.covered = trace.sites.length - 1;
    } else if (entry && entry.traces.length < MAX_TRACES && ++entry.misses >= this.tuning.visits) {
      entry.misses = 0;
      this.plan(entryState);
    }
  }

  private plan(entryState: EntryState): void {
    if (this.traces.length === MAX_COUNTERS) return;
    const { site } = entryState;
    let entry = this.entries.get(site);
    if (!entry) this.visits[site] = 0;
    const unit = entry?.unit ?? this.unitFor(site);
    const trace = unit && foldTrace(this, entryState, (entry?.traces.length ?? 0) < MAX_EXACT_TRACES);
    if (!trace) return;
    if (!entry) {
      entry = { site, traces: [], unit, misses: 0 };
      this.entries.set(site, entry);
      unit.entries.push(entry);
      this.visits[site] = IS_ENTRY;
    }
    entry.traces.push({ ...trace, counter: this.traces.push(trace) - 1 });
    this.covered = trace.sites.length - 1;

    unit.weight += trace.weight;
    this.stale.add(unit);
    this.stepsUntilCompile = Math.min(
      this.stepsUntilCompile,
      this.tuning.compileThreshold * (MODULE_WEIGHT + unit.weight),
    );
  }

  private unitFor(site: number): Unit | undefined {
    const last = this.units.at(-1);
    const isNear = (entry: Entry): boolean => Math.abs(entry.site - site) < MAX_UNIT_SPAN;
    if (last && last.weight < MAX_UNIT_WEIGHT && last.entries.every(isNear)) return last;
    if (this.units.length === MAX_UNITS) return undefined;
    const unit = { entries: [], weight: 0, compiled: undefined };
    this.units.push(unit);
    return unit;
  }
}
