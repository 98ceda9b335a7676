import type { MachineState } from '../state';
import { FINAL_STEP_OFFSET, JUMP_TABLE_OFFSET, OUTPUT_OFFSET, Register, ringOffset } from './layout';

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
    machine.stack.moveTo((capacity) => this.ringOf(capacity));
    this.words.set(machine.program.jumpTable ?? [], JUMP_TABLE_OFFSET / 4);
  }

  load(module: Uint8Array<ArrayBuffer>): Compiled {
    const instance = new WebAssembly.Instance(new WebAssembly.Module(module), { m: { m: this.memory } });
    return instance.exports.f as Compiled;
  }

  /** Runs at most `steps`, and returns how many values its rotations copied. */
  call(compiled: Compiled, steps: number): number {
    const { machine, words } = this;
    const { stack, output } = machine;
    const mask = stack.ring.length - 1;
    words[Register.site] = machine.site;
    words[Register.low] = stack.low;
    words[Register.depth] = stack.depth;
    words[Register.mask] = mask;
    words[Register.stepsLeft] = steps;
    words[Register.stepsGiven] = steps;
    words[Register.printed] = 0;
    words[Register.copied] = 0;
    this.floats[FINAL_STEP_OFFSET / 8] = machine.steps + steps;

    compiled();

    machine.site = this.read(Register.site);
    machine.steps += steps - this.read(Register.stepsLeft);
    stack.low = this.read(Register.low) & mask;
    stack.depth = this.read(Register.depth);
    const printed = this.read(Register.printed);
    if (printed > 0) output.printAll(words.subarray(OUTPUT_OFFSET / 4, OUTPUT_OFFSET / 4 + printed));
    return this.read(Register.copied);
  }

  private read(register: number): number {
    return this.words[register] ?? 0;
  }

  private ringOf(capacity: number): Int32Array {
    const offset = ringOffset(this.machine.program);
    this.memory.grow(Math.ceil((offset + 4 * capacity - this.memory.buffer.byteLength) / PAGE_BYTES) || 0);
    const { buffer } = this.memory;
    this.words = new Int32Array(buffer);
    this.floats = new Float64Array(buffer);
    return new Int32Array(buffer, offset, capacity);
  }
}
