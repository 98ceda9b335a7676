// The WebAssembly memory of one machine, and the copying of the machine's registers to and from it around a call.

import { ON_HEAP, type Stack } from '../stack';
import type { MachineState } from '../state';
import {
  COUNTERS_OFFSET,
  FINAL_STEP_OFFSET,
  JUMP_TABLE_OFFSET,
  OUTPUT_LENGTH_OFFSET,
  OUTPUT_OFFSET,
  Register,
  ringOffset,
} from './memory-map';

export type Compiled = () => void;

const PAGE_BYTES = 65_536;

/** The memory that a machine shares with its compiled code. The machine's stack moves into it. */
export class SharedMemory {
  private readonly memory: WebAssembly.Memory;
  private words = new Int32Array(0);
  private floats = new Float64Array(0);

  /** Throws if there is no WebAssembly, or no room for its memory. */
  constructor(private readonly machine: MachineState) {
    this.memory = new WebAssembly.Memory({ initial: 0 });
    machine.stack.moveTo((capacity) => {
      // A larger ring covers the place of the tags.
      machine.provenance?.tags.moveTo(ON_HEAP);
      return this.ringsOf(capacity, 1);
    });
    this.words.set(machine.program.jumpTable ?? [], JUMP_TABLE_OFFSET / 4);
  }

  load(module: Uint8Array<ArrayBuffer>): Compiled {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(module), { m: { m: this.memory } });
    return instance.exports.f as Compiled;
  }

  /** Runs at most `steps`. */
  call(compiled: Compiled, steps: number, spareEvents: number): void {
    const { machine } = this;
    const { stack, output, profile, provenance } = machine;
    if (provenance && provenance.tags.ring.buffer !== stack.ring.buffer) this.takeIn(provenance.tags);
    const { words, floats } = this;
    const mask = stack.ring.length - 1;
    words[Register.site] = machine.site;
    words[Register.low] = stack.low;
    words[Register.depth] = stack.depth;
    words[Register.mask] = mask;
    words[Register.stepsLeft] = words[Register.stepsGiven] = steps;
    words[Register.printed] = words[Register.units] = words[Register.copied] = 0;
    words[Register.spareEvents] = spareEvents;
    words[Register.lowest] = profile?.lowest ?? 0;
    words[Register.highest] = profile?.highest ?? 0;
    words[Register.finalTag] = provenance ? machine.steps + steps - provenance.since : 0;
    floats[FINAL_STEP_OFFSET / 8] = machine.steps + steps;
    floats[OUTPUT_LENGTH_OFFSET / 8] = output.length;

    compiled();

    machine.site = this.read(Register.site);
    machine.steps += steps - this.read(Register.stepsLeft);
    stack.low = this.read(Register.low) & mask;
    stack.depth = this.read(Register.depth);
    if (provenance) [provenance.tags.low, provenance.tags.depth] = [stack.low, stack.depth];
    if (profile)
      [profile.lowest, profile.highest] = [this.read(Register.lowest), this.read(Register.highest)];
    const printed = this.read(Register.printed);
    if (printed > 0) output.printAll(words.subarray(OUTPUT_OFFSET / 4, OUTPUT_OFFSET / 4 + printed));
  }

  read(word: number): number {
    return this.words[word] ?? 0;
  }

  takeCount(counter: number): number {
    const word = COUNTERS_OFFSET / 4 + 2 * counter;
    const count = (this.read(word) >>> 0) + 2 ** 32 * this.read(word + 1);
    this.words.fill(0, word, word + 2);
    return count;
  }

  /** Lays the tags after the values, each in the same slot of its ring as its value. */
  private takeIn(tags: Stack): void {
    const { stack } = this.machine;
    const capacity = stack.ring.length;
    const values = tags.toArray();
    const rings = this.ringsOf(capacity, 2);
    stack.ring = rings.subarray(0, capacity);
    tags.ring = rings.subarray(capacity);
    tags.low = stack.low;
    tags.ring.set(values.subarray(0, capacity - stack.low), stack.low);
    tags.ring.set(values.subarray(capacity - stack.low));
  }

  private ringsOf(capacity: number, count: number): Int32Array {
    const offset = ringOffset(this.machine.program);
    const missing = offset + 4 * capacity * count - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    const { buffer } = this.memory;
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    return new Int32Array(buffer, offset, capacity * count);
  }
}
