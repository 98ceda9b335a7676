import type { Stops } from '../../common/machine';
import type { MachineState } from '../state';
import { CodeCache, type Tuning } from './code-cache';
import { SharedMemory } from './shared-memory';
import type { Situation } from './stretch';

export const DEFAULT_TUNING: Tuning = { visits: 8, patience: 30 };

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
  private readonly caches = new WeakMap<Stops, CodeCache>();
  private cache: CodeCache | undefined;
  private memory: SharedMemory | undefined;
  private unavailable = false;

  constructor(
    private readonly machine: MachineState,
    private readonly tuning: Tuning,
  ) {}

  /** Returns the work done, or 0 if the machine must take the next step itself. */
  run(maxSteps: number, stops: Stops): number {
    if (this.unavailable) return 0;
    const { machine } = this;
    const { site, steps } = machine;
    const cache = this.cache?.stops === stops ? this.cache : this.switchTo(stops);
    const compiled = cache.compiledAt(site);
    const copies = compiled && this.memory?.call(compiled, Math.min(maxSteps, MAX_STEPS_PER_CALL) | 0);
    if (machine.steps > steps) {
      cache.noteCompiledRun();
      return (
        WORK_PER_CALL + (((machine.steps - steps) / STEPS_PER_WORK + (copies ?? 0) / COPIES_PER_WORK) | 0)
      );
    }
    if (cache.noteInterpreted(site, this.situation)) this.compile(cache);
    return 0;
  }

  private readonly situation = (): Situation => {
    const { site, stack } = this.machine;
    return { site, depth: stack.depth, top: stack.peek(0) };
  };

  private switchTo(stops: Stops): CodeCache {
    this.cache = this.caches.get(stops) ?? new CodeCache(this.machine.program, stops, this.tuning);
    this.caches.set(stops, this.cache);
    return this.cache;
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
