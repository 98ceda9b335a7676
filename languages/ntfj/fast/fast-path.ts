// The NTFJ machine's fast path: trace compilation to WebAssembly.
//
// The interpreter counts how often it reaches each command. From a hot one, the commands up to the next branch that
// cannot be decided (a trace) are run on a symbolic stack, which leaves only their net effect. For example, `:|#}`
// (DUP, NAND, push 1, REV ROTATE) becomes "load the top as a, store nand(a, a) below the bottom, add 4 steps".
// A trace runs whole or not at all, and holds no stop after its first command, so steps and stops stay exact.
//
// code-cache.ts chooses what to compile; trace.ts and symbolic-stack.ts fold it; emit.ts and emit-rings.ts write its
// code.
// formulas.ts, integers.ts and event-count.ts compile the debugger's conditions into it.
// memory-map.ts and shared-memory.ts share the machine's state with that code, and wasm.ts encodes it.

import type { Formula } from '../../common/formula';
import type { Stops } from '../../common/machine';
import type { MachineState } from '../state';
import { CodeCache, type Tuning } from './code-cache';
import { compileCondition } from './formulas';
import { Register } from './memory-map';
import { SharedMemory } from './shared-memory';
import type { EntryState } from './trace';

export const DEFAULT_TUNING: Tuning = { visits: 8, compileThreshold: 30 };

/** In interpreted steps: what a call costs, and how many compiled steps or copies cost one. */
const WORK_PER_CALL = 4;
const STEPS_PER_WORK = 20;
const COPIES_PER_WORK = 5;
const MAX_STEPS_PER_CALL = 2_000_000;

/**
 * Runs the hot parts of a program as WebAssembly. It leaves the machine in exactly the state that
 * the same steps would, and never passes a stop, so nothing outside can tell that it is there.
 */
export class FastPath {
  /** How many more of `stops.events` compiled code may pass. */
  spareEvents = 0;
  /** Code that counts visits or traces values is other code. */
  private readonly caches = new WeakMap<Stops, CodeCache[]>();
  private cache: CodeCache | undefined;
  private memory: SharedMemory | undefined;
  private unavailable = typeof WebAssembly === 'undefined';

  constructor(
    private readonly machine: MachineState,
    private readonly tuning: Tuning,
  ) {}

  understands(formula: Formula): boolean {
    return !this.unavailable && compileCondition(formula, this.machine.program) !== undefined;
  }

  /** Returns the work done, or 0 if the interpreter must take the next step. */
  run(maxSteps: number, stops: Stops): number {
    const { machine, memory } = this;
    const { site, steps } = machine;
    if (!memory) return 0;
    const cache = this.cacheFor(stops);
    const compiled = cache.compiledAt(site);
    if (!compiled) return 0;
    memory.call(compiled, Math.min(maxSteps, MAX_STEPS_PER_CALL) | 0, this.spareEvents);
    if (machine.steps === steps) return 0;
    cache.noteCompiledRun();
    this.spareEvents = memory.read(Register.spareEvents);
    const copies = memory.read(Register.copied);
    return WORK_PER_CALL + (((machine.steps - steps) / STEPS_PER_WORK + copies / COPIES_PER_WORK) | 0);
  }

  /** Call before a step that `run` left to the interpreter. */
  noteInterpreted(stops: Stops): void {
    if (this.unavailable) return;
    const cache = this.cacheFor(stops);
    if (cache.noteInterpreted(this.machine.site, this.entryState)) this.compile(cache);
  }

  /** Moves what compiled code has counted into the profile. */
  settleVisits(): void {
    const { cache, memory } = this;
    const visits = this.machine.profile?.visits;
    if (!cache?.countsVisits || !memory || !visits) return;
    for (const [counter, { sites }] of cache.traces.entries()) {
      const count = memory.takeCount(counter);
      if (count > 0) for (const site of sites) visits[site] = (visits[site] ?? 0) + count;
    }
  }

  private readonly entryState = (): EntryState => {
    const { site, stack } = this.machine;
    return { site, depth: stack.depth, top: stack.peek(0) };
  };

  private cacheFor(stops: Stops): CodeCache {
    if (this.cache?.stops === stops && this.suits(this.cache)) return this.cache;
    // All caches use the same counters.
    this.settleVisits();
    const known = this.caches.get(stops) ?? [];
    this.cache = known.find((cache) => this.suits(cache));
    if (!this.cache) {
      this.cache = new CodeCache(this.machine, stops, this.tuning);
      this.caches.set(stops, [...known, this.cache]);
    }
    return this.cache;
  }

  private suits({ countsVisits, tracksProvenance }: CodeCache): boolean {
    const { profile, provenance } = this.machine;
    return countsVisits === (profile !== undefined) && tracksProvenance === (provenance !== undefined);
  }

  private compile(cache: CodeCache): void {
    try {
      this.memory ??= new SharedMemory(this.machine);
    } catch {
      // WebAssembly reserves gigabytes of addresses, which a capped process may not have. The interpreter still works.
      this.unavailable = true;
      return;
    }
    cache.compile(this.memory);
  }
}
