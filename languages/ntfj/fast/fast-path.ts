// The NTFJ machine's fast path: a tiered interpreter and trace compiler, in WebAssembly. It leaves the machine in exactly
// the state that the same steps would, and never passes a stop, so nothing outside can tell that it is there.
//
// A trace is a run of commands with no branch before its last, folded into its net effect by symbolic execution.
// `:|#}` (DUP, NAND, TRUE, REV ROTATE) becomes: "if the stack has a value, and room for one more, and 4 steps are left:
// load the top as a, store nand(a, a) below the bottom, and go on 4 sites later". A trace runs whole or not at all.
// What the debugger asks (conditions, events, visits, provenance) is folded into it too.
//
// A run climbs three tiers, each once it has spent about the time that the next will cost to make:
//  1. The machine's own interpreter, in JavaScript. It also takes every step that the others decline.
//  2. The base tier, an interpreter in WebAssembly whose handlers are the traces of single commands and a few idioms.
//     Its size does not depend on the program.
//  3. Compiled traces, for whole blocks. A block runs up to a PEEK or JUMP, or up to the next stop.
//     They are compiled in small units, as V8 optimises large functions slowly and a process waits for it at exit.
//
// When to compile:   this file (tier 2); code-cache.ts and hot-traces.ts (tier 3)
// What runs where:   dispatch-tables.ts, base-tier.ts
// Folding:           trace.ts, symbolic-stack.ts; for conditions, formulas.ts, integers.ts and event-count.ts
// Writing the code:  emit-unit.ts, emit-trace.ts, emit-rings.ts, wasm.ts
// Sharing the state: memory-map.ts, shared-memory.ts

import type { Formula } from '../../common/formula';
import type { Stops } from '../../common/machine';
import type { MachineState } from '../state';
import { CodeCache } from './code-cache';
import { compileCondition } from './formulas';
import type { Prices } from './hot-traces';
import { MemoryMap, Register, Word } from './memory-map';
import { SharedMemory } from './shared-memory';

/** When each tier is worth making. Tests make them sooner. */
export interface Tuning extends Prices {
  /** The steps in JavaScript that pay for making the base tier, if the program is short. */
  readonly warmUpSteps: number;
}

export const DEFAULT_TUNING: Tuning = { warmUpSteps: 20_000, stepsPerTrace: 250_000, unitWeight: 1500 };

/** A program of this many commands doubles the warm-up, because its tables take time to fill. */
const LONG_PROGRAM = 50_000;
/** Keeps calls short: V8 switches to optimised code, and the user's Pause takes effect, only between calls. */
const MAX_STEPS_PER_CALL = 1_000_000;
/** One unit of work is one JavaScript step. These give a call's cost, and the compiled steps or copies per unit. */
const WORK_PER_CALL = 4;
const STEPS_PER_WORK = 20;
const COPIES_PER_WORK = 5;

/** The code for one set of stops and one choice of what to record, or the warm-up that is left before it is made. */
interface Variant {
  readonly stops: Stops;
  readonly countsVisits: boolean;
  readonly tracksProvenance: boolean;
  warmUp: number;
  cache?: CodeCache;
}

export class FastPath {
  /** How many more of `stops.events` a run may pass. */
  spareEvents = 0;
  private readonly map: MemoryMap;
  private readonly variants = new WeakMap<Stops, Variant[]>();
  private variant: Variant | undefined;
  private memory: SharedMemory | undefined;
  private unavailable = typeof WebAssembly === 'undefined';

  constructor(
    private readonly machine: MachineState,
    private readonly tuning: Tuning,
  ) {
    this.map = new MemoryMap(machine.program);
  }

  understands(formula: Formula): boolean {
    const target = { program: this.machine.program, map: this.map };
    return !this.unavailable && compileCondition(formula, target) !== undefined;
  }

  /** Returns the work done, or 0 if the machine must take the next step itself. */
  run(maxSteps: number, stops: Stops): number {
    const { machine } = this;
    const cache = this.cacheFor(stops);
    const { memory } = this;
    if (!cache || !memory) return 0;
    const steps = memory.run(cache, Math.min(maxSteps, MAX_STEPS_PER_CALL) | 0, this.spareEvents);
    if (steps === 0) return 0;
    this.spareEvents = memory.read(Register.spareEvents);
    if (machine.site < machine.program.ops.length) cache.noteBaseSteps(memory.read(Word.baseSteps));
    return WORK_PER_CALL + ((steps / STEPS_PER_WORK + memory.read(Word.copied) / COPIES_PER_WORK) | 0);
  }

  /** How much work the machine should do itself, now that `run` has taken no step. */
  workToInterpret(stops: Stops): number {
    return this.unavailable ? Infinity : Math.max(1, this.variantFor(stops).warmUp);
  }

  /** Counts work that the machine did itself towards the warm-up. */
  noteInterpreted(work: number, stops: Stops): void {
    this.variantFor(stops).warmUp -= work;
  }

  /** Brings the visits of the machine's profile up to date. */
  flushVisits(): void {
    this.memory?.flushVisits();
  }

  private cacheFor(stops: Stops): CodeCache | undefined {
    const variant = this.variantFor(stops);
    if (variant.cache || variant.warmUp > 0 || this.unavailable) return variant.cache;
    const { machine, map } = this;
    try {
      this.memory ??= new SharedMemory(machine, map);
    } catch {
      // WebAssembly reserves gigabytes of addresses, which a capped process may not have. The interpreter still works.
      this.unavailable = true;
      return undefined;
    }
    const { countsVisits, tracksProvenance } = variant;
    const options = { program: machine.program, map, stops, countsVisits, tracksProvenance };
    return (variant.cache = new CodeCache(options, this.memory, this.tuning));
  }

  private variantFor(stops: Stops): Variant {
    if (this.variant?.stops === stops && this.suits(this.variant)) return this.variant;
    const known = this.variants.get(stops) ?? [];
    this.variant = known.find((variant) => this.suits(variant));
    if (!this.variant) {
      const { program, profile, provenance } = this.machine;
      const warmUp = Math.floor(this.tuning.warmUpSteps * (1 + program.ops.length / LONG_PROGRAM));
      this.variant = { stops, countsVisits: !!profile, tracksProvenance: !!provenance, warmUp };
      this.variants.set(stops, [...known, this.variant]);
    }
    return this.variant;
  }

  private suits({ countsVisits, tracksProvenance }: Variant): boolean {
    const { profile, provenance } = this.machine;
    return countsVisits === (profile !== undefined) && tracksProvenance === (provenance !== undefined);
  }
}
