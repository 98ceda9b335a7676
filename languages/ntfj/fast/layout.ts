import type { NtfjProgram } from '../program';
import { type Code, get, i32 } from './wasm';

/** The machine's state, as the first words of memory between calls and as the first locals during one. */
export const Register = {
  site: 0,
  low: 1,
  depth: 2,
  /** The ring's capacity less 1. */
  mask: 3,
  stepsLeft: 4,
  /** How many steps were left at the call. */
  stepsGiven: 5,
  printed: 6,
  /** Values copied by rotations, which take time but only one step. */
  copied: 7,
} as const;

export const REGISTERS = 8;
export const SCRATCH = REGISTERS;
export const FIRST_VALUE = SCRATCH + 1;

/** A 64-bit float: the step count once no steps are left. */
export const FINAL_STEP_OFFSET = 4 * REGISTERS;
export const OUTPUT_OFFSET = 64;
/** A little more than the output log remembers, so that a full buffer replaces its tail and is not joined to it. */
export const OUTPUT_CAPACITY = 70_000;
export const JUMP_TABLE_OFFSET = OUTPUT_OFFSET + 4 * OUTPUT_CAPACITY;

export function ringOffset({ jumpTable }: NtfjProgram): number {
  return JUMP_TABLE_OFFSET + 4 * (jumpTable?.length ?? 0);
}

export function plus(value: Code, constant: number): Code {
  return constant === 0 ? value : i32.add(value, i32.const(constant));
}

/** Reads and writes the stack by position: 0 is its bottom value, and a negative position is below that. */
export class RingAccess {
  private readonly offset: number;

  constructor(program: NtfjProgram) {
    this.offset = ringOffset(program);
  }

  load(position: Code): Code {
    return i32.load(addressOf(position), this.offset);
  }

  store(position: Code, value: Code): Code {
    return i32.store(addressOf(position), this.offset, value);
  }

  belowTop(index: number): Code {
    return this.load(plus(get(Register.depth), -1 - index));
  }
}

function addressOf(position: Code): Code {
  return i32.shl(i32.and(i32.add(get(Register.low), position), get(Register.mask)), i32.const(2));
}
