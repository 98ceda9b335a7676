// The WebAssembly memory of one machine, and the copying of the machine's registers to and from it around a call.

import { Op } from '../commands';
import { sitesOf, skipTarget } from '../program';
import { ON_HEAP, type Stack } from '../stack';
import type { MachineState } from '../state';
import type { DispatchTables } from './dispatch-tables';
import { MAX_HANDLERS } from './emit-unit';
import type { BlockProfile } from './hot-traces';
import {
  FINAL_STEP_OFFSET,
  type MemoryMap,
  OUTPUT_LENGTH_OFFSET,
  OUTPUT_OFFSET,
  Register,
  Word,
} from './memory-map';

export type Unit = () => void;

const PAGE_BYTES = 65_536;
/** Visits are counted in 32 bits, so they are flushed before this many steps have passed. */
const MAX_UNFLUSHED_STEPS = 2 ** 30;

export class SharedMemory {
  private readonly memory: WebAssembly.Memory;
  private words = new Int32Array(0);
  private floats = new Float64Array(0);
  private installed: DispatchTables | undefined;
  private unflushedSteps = 0;

  /** Moves the machine's stack into it. Throws if there is no WebAssembly, or no room for its memory. */
  constructor(
    private readonly machine: MachineState,
    private readonly map: MemoryMap,
  ) {
    const { program, stack } = machine;
    this.memory = new WebAssembly.Memory({ initial: 0 });
    stack.moveTo((capacity) => {
      // A larger ring covers the place of the tags.
      machine.provenance?.tags.moveTo(ON_HEAP);
      return this.ringsOf(capacity, 1);
    });
    new Uint8Array(this.memory.buffer).set(program.ops, map.commands.offset);
    for (const site of sitesOf(program, Op.Peek))
      this.words[map.skipTargets.offset / 4 + site] = skipTarget(program, site);
    this.words.set(program.jumpTable ?? [], map.jumpTable / 4);
  }

  load(module: Uint8Array<ArrayBuffer>): Unit {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(module), { m: { m: this.memory } });
    return instance.exports.f as Unit;
  }

  /** Call again after a change to the tables. */
  install(tables: DispatchTables): void {
    const { map } = this;
    const { buffer } = this.memory;
    new Uint8Array(buffer).set(tables.baseHandlers, map.baseHandlers.offset);
    new Uint8Array(buffer).set(tables.stops, map.stops.offset);
    new Uint16Array(buffer).set(tables.traceHandlers, map.traceHandlers.offset / 2);
    this.installed = tables;
  }

  /** Runs at most `maxSteps`, and returns how many it did. */
  run(
    code: { tables: DispatchTables; units: readonly Unit[] },
    maxSteps: number,
    spareEvents: number,
  ): number {
    const { tables, units } = code;
    if (this.installed !== tables) this.install(tables);
    this.copyIn(maxSteps, spareEvents);
    const { words } = this;
    let unit = ((tables.traceHandlers[this.machine.site] ?? 0) / MAX_HANDLERS) | 0;
    do {
      words[Word.nextUnit] = 0;
      units[unit]?.();
    } while ((unit = this.read(Word.nextUnit)) !== 0);
    const steps = maxSteps - this.read(Register.stepsLeft);
    this.copyOut(steps);
    return steps;
  }

  read(word: number): number {
    return this.words[word] ?? 0;
  }

  /** Views that last until the stack next grows. */
  blockProfile(): BlockProfile {
    const { commands, heat, lastDepth } = this.map;
    const { buffer } = this.memory;
    const { length } = this.machine.program.ops;
    return {
      commands: new Uint8Array(buffer, commands.offset, length),
      heat: new Uint32Array(buffer, heat.offset, length),
      lastDepth: new Int32Array(buffer, lastDepth.offset, length),
    };
  }

  /** Moves the visits that compiled code has counted into the machine's profile. */
  flushVisits(): void {
    const visits = this.machine.profile?.visits;
    if (!visits || this.unflushedSteps === 0) return;
    const changes = new Int32Array(this.memory.buffer, this.map.visitChanges.offset, visits.length + 1);
    for (let site = 0, count = 0; site < visits.length; site++) {
      count += changes[site] ?? 0;
      visits[site] = (visits[site] ?? 0) + count;
    }
    changes.fill(0);
    this.unflushedSteps = 0;
  }

  private copyIn(maxSteps: number, spareEvents: number): void {
    const { site, steps, stack, output, profile, provenance } = this.machine;
    if (provenance && provenance.tags.ring.buffer !== stack.ring.buffer) this.takeIn(provenance.tags);
    const { words, floats } = this;
    words[Register.site] = site;
    words[Register.low] = stack.low;
    words[Register.depth] = stack.depth;
    words[Register.mask] = stack.ring.length - 1;
    words[Register.stepsLeft] = words[Word.stepsGiven] = maxSteps;
    words[Word.printed] = words[Word.printedUnits] = words[Word.copied] = words[Word.baseSteps] = 0;
    words[Register.spareEvents] = spareEvents;
    words[Word.lowest] = profile?.lowest ?? 0;
    words[Word.highest] = profile?.highest ?? 0;
    words[Word.finalTag] = provenance ? steps + maxSteps - provenance.since : 0;
    floats[FINAL_STEP_OFFSET / 8] = steps + maxSteps;
    floats[OUTPUT_LENGTH_OFFSET / 8] = output.length;
  }

  private copyOut(steps: number): void {
    const { machine } = this;
    const { stack, output, profile, provenance } = machine;
    machine.site = this.read(Register.site);
    machine.steps += steps;
    stack.low = this.read(Register.low) & (stack.ring.length - 1);
    stack.depth = this.read(Register.depth);
    if (provenance) [provenance.tags.low, provenance.tags.depth] = [stack.low, stack.depth];
    if (profile) {
      profile.lowest = this.read(Word.lowest);
      profile.highest = this.read(Word.highest);
      if ((this.unflushedSteps += steps) > MAX_UNFLUSHED_STEPS) this.flushVisits();
    }
    const printed = this.read(Word.printed);
    if (printed > 0) output.printAll(this.words.subarray(OUTPUT_OFFSET / 4, OUTPUT_OFFSET / 4 + printed));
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
    const offset = this.map.rings;
    const missing = offset + 4 * capacity * count - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    const { buffer } = this.memory;
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    return new Int32Array(buffer, offset, capacity * count);
  }
}
