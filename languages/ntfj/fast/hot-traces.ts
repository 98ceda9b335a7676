// Chooses what to compile: only code that has already lost, in the base tier, the time that compiling it will take.
//
// The base tier counts how often it starts each block. Blocks with the same commands add up their counts, since they
// will share one trace: in a translated program, a few dozen traces can serve 100,000 commands. The blocks that have
// earned a trace are packed into units in the order of the program, so that a run seldom passes from unit to unit.
// A unit is compiled once the new traces in it have earned the whole unit, old traces included.

import { itemAt } from '../../common/search';
import type { Handler } from './base-tier';
import type { DispatchTables } from './dispatch-tables';
import { MAX_HANDLERS } from './emit-unit';
import { type CodeOptions, foldTrace, type Trace, TRACE_WEIGHT } from './trace';

/** What the base tier has recorded, as in `MemoryMap`. */
export interface BlockProfile {
  readonly commands: Uint8Array;
  readonly heat: Uint32Array;
  readonly lastDepth: Int32Array;
}

export interface Prices {
  /**
   * The steps in the base tier that pay for compiling one trace as heavy as the average of its own. A test after every
   * step makes all traces heavier, but also the base tier that much slower, so the price in steps stays the same.
   */
  readonly stepsPerTrace: number;
  /** A unit is full at this weight. */
  readonly unitWeight: number;
}

export interface PlannedUnit {
  readonly handlers: Handler[];
  /** The sites that it serves, and for each the index of its handler. */
  readonly sites: number[];
  readonly indexes: number[];
}

/** A sequence of commands, as the code units of `text`, and its traces by the depth that they were folded for. */
interface Sequence {
  readonly text: string;
  readonly folds: Map<number, Fold | undefined>;
}

/** The trace of a sequence's first commands, and the commands that it left. */
interface Fold {
  readonly trace: Trace;
  readonly rest: Sequence | undefined;
}

/** One site's traces differ in the depth of a shallow stack, or in what they assume of BYTE and NAND. */
const MAX_VERSIONS = 8;
/** Before it is folded, a trace is taken to weigh this much for each command. */
const WEIGHT_PER_COMMAND = 0.25;
/** A search ignores a block that has run only once. */
const LEAST_HEAT = 2;
const ASCII = new TextDecoder();

// A search reads every hot site before V8 has optimised it, so it keeps what it knows of a site in typed arrays.
export class HotTraces {
  private readonly sequences = new Map<string, Sequence>();
  /** Every distinct handler by its id, from the empty one on, and the ids of those that add one trace to it. */
  private readonly handlers = [{ traces: [] as Handler, longer: new Map<Trace, number>() }];
  /** The id of each site's handler. */
  private readonly compiled: Int32Array;
  /** During a search: the id of the handler that each site should have, and the steps that this would have saved. */
  private readonly wanted: Int32Array;
  private readonly savings: Float32Array;

  /** The base tier is part of every unit. */
  private readonly baseWeight: number;
  private readonly stepsPerWeight: number;

  constructor(
    private readonly options: CodeOptions,
    private readonly tables: DispatchTables,
    private readonly prices: Prices,
    baseTraces: readonly Trace[],
  ) {
    const { length } = options.program.ops;
    this.baseWeight = weightOf(baseTraces);
    this.stepsPerWeight = (prices.stepsPerTrace * baseTraces.length) / this.baseWeight;
    this.compiled = new Int32Array(length);
    this.wanted = new Int32Array(length);
    this.savings = new Float32Array(length);
  }

  /** The units that have earned their cost. They count as compiled from now on, and their sites lose their heat. */
  search(profile: BlockProfile): PlannedUnit[] {
    const blocks = this.hotBlocks(profile);
    if (blocks.length === 0) return [];
    this.wanted.set(this.compiled);
    this.savings.fill(0);
    for (const [text, { starts }] of blocks) {
      const sequence = this.sequenceOf(text);
      for (const start of starts) this.wantTraces(sequence, start, profile);
    }
    const units = this.pack();
    for (const { sites } of units) {
      sites.forEach((site) => {
        this.compiled[site] = this.wanted[site] ?? 0;
        profile.heat[site] = 0;
      });
    }
    return units;
  }

  /** The blocks that have earned a trace, by their commands. */
  private hotBlocks({ commands, heat }: BlockProfile): [string, { starts: number[] }][] {
    const blocks = new Map<string, { starts: number[]; runs: number }>();
    const program = ASCII.decode(commands);
    for (let site = 0; site < heat.length; site++) {
      const runs = heat[site] ?? 0;
      if (runs < LEAST_HEAT) continue;
      const text = program.slice(site, this.tables.endOfBlock(site));
      let block = blocks.get(text);
      if (!block) blocks.set(text, (block = { starts: [], runs: 0 }));
      block.starts.push(site);
      block.runs += runs;
    }
    const { stepsPerWeight } = this;
    return [...blocks].filter(
      ([{ length }, { runs }]) =>
        runs * length >= stepsPerWeight * (TRACE_WEIGHT + WEIGHT_PER_COMMAND * length),
    );
  }

  /** A block takes several traces if it computes many values, or holds a rotation that cannot be folded. */
  private wantTraces(block: Sequence, start: number, { heat, lastDepth }: BlockProfile): void {
    const { wanted, savings } = this;
    let site = start;
    let depth = lastDepth[start] ?? 0;
    for (let fold = this.foldFor(block, depth); fold; fold = fold.rest && this.foldFor(fold.rest, depth)) {
      const { trace } = fold;
      const id = this.handlerWith(wanted[site] ?? 0, trace);
      if (id !== wanted[site])
        savings[site] = (savings[site] ?? 0) + (heat[start] ?? 0) * trace.commands.length;
      wanted[site] = id;
      site += trace.commands.length;
      depth += trace.stack.growth;
    }
  }

  private handlerWith(id: number, trace: Trace): number {
    const { traces, longer } = itemAt(this.handlers, id);
    if (traces.length === MAX_VERSIONS || traces.includes(trace)) return id;
    if (!longer.has(trace))
      longer.set(trace, this.handlers.push({ traces: [...traces, trace], longer: new Map() }) - 1);
    return longer.get(trace) ?? id;
  }

  /** The trace for any deep stack, unless `depth` is too small for it. */
  private foldFor(sequence: Sequence, depth: number): Fold | undefined {
    const deep = this.fold(sequence, Infinity);
    return deep && deep.trace.stack.neededDepth > depth ? this.fold(sequence, depth) : deep;
  }

  private fold({ text, folds }: Sequence, depth: number): Fold | undefined {
    if (!folds.has(depth)) {
      const commands = Array.from(text, (unit) => unit.charCodeAt(0));
      const trace = foldTrace(commands, depth, this.options);
      const rest = trace && text.slice(trace.commands.length);
      folds.set(depth, trace && { trace, rest: rest ? this.sequenceOf(rest) : undefined });
    }
    return folds.get(depth);
  }

  private sequenceOf(text: string): Sequence {
    const sequence = this.sequences.get(text) ?? { text, folds: new Map() };
    this.sequences.set(text, sequence);
    return sequence;
  }

  private pack(): PlannedUnit[] {
    const { wanted, savings, stepsPerWeight } = this;
    const { unitWeight } = this.prices;
    const newUnit = (): PlannedUnit & { indexOf: Map<number, number>; weight: number; savings: number } => ({
      handlers: [],
      sites: [],
      indexes: [],
      indexOf: new Map(),
      weight: 0,
      savings: 0,
    });
    let unit = newUnit();
    const units = [unit];
    for (let site = 0; site < wanted.length; site++) {
      const id = wanted[site];
      if (!id) continue;
      let index = unit.indexOf.get(id);
      if (index === undefined) {
        if (unit.weight >= unitWeight || unit.handlers.length === MAX_HANDLERS)
          units.push((unit = newUnit()));
        const { traces } = itemAt(this.handlers, id);
        unit.indexOf.set(id, (index = unit.handlers.push(traces) - 1));
        unit.weight += weightOf(traces);
      }
      unit.sites.push(site);
      unit.indexes.push(index);
      unit.savings += savings[site] ?? 0;
    }
    return units.filter(({ savings, weight }) => savings > stepsPerWeight * (this.baseWeight + weight));
  }
}

export function countHotSites({ heat }: BlockProfile): number {
  let count = 0;
  for (let site = 0; site < heat.length; site++) if ((heat[site] ?? 0) >= LEAST_HEAT) count++;
  return count;
}

function weightOf(traces: Handler): number {
  return traces.reduce((sum, { weight }) => sum + weight, 0);
}
