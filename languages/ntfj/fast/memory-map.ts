// Where compiled code keeps the machine's state: in which locals, and at which addresses of its memory.

import type { NtfjProgram } from '../program';
import type { Value } from './symbolic-stack';
import { type Code, get, i32, set } from './wasm';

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
  /** UTF-16 units printed in this call. */
  units: 8,
  /** How many more events it may pass. */
  spareEvents: 9,
  lowest: 10,
  highest: 11,
  /** The tag of a value made once no steps are left. */
  finalTag: 12,
} as const;

export const REGISTERS = 13;
export const SCRATCH = REGISTERS;
export const EVENTS = SCRATCH + 1;
export const FIRST_VALUE = EVENTS + 1;

/** 64-bit floats: the step count once no steps are left, and the output's length at the call. */
export const FINAL_STEP_OFFSET = 56;
export const OUTPUT_LENGTH_OFFSET = 64;
export const OUTPUT_OFFSET = 72;
/** A little more than the output log remembers, so that a full buffer replaces its tail and is not joined to it. */
export const OUTPUT_CAPACITY = 70_000;
/** For each trace, how often it ran, in 64 bits. */
export const COUNTERS_OFFSET = OUTPUT_OFFSET + 4 * OUTPUT_CAPACITY;
export const MAX_COUNTERS = 150_000;
export const JUMP_TABLE_OFFSET = COUNTERS_OFFSET + 8 * MAX_COUNTERS;

export function ringOffset({ jumpTable }: NtfjProgram): number {
  return JUMP_TABLE_OFFSET + 4 * (jumpTable?.length ?? 0);
}

export function plus(value: Code, constant: number): Code {
  return constant === 0 ? value : i32.add(value, i32.const(constant));
}

export function increase(local: number, amount: number): Code {
  return amount === 0 ? [] : set(local, plus(get(local), amount));
}

export function valueOf(value: Value): Code {
  return typeof value === 'number' ? i32.const(value) : get(FIRST_VALUE + value.id);
}

/** Reads and writes a ring by position: 0 is its bottom value, and a negative position is below that. */
export class RingAccess {
  private readonly offset: number;

  /** The ring of tags comes right after that of the values. */
  constructor(
    program: NtfjProgram,
    private readonly ofTags = false,
  ) {
    this.offset = ringOffset(program);
  }

  load(position: Code): Code {
    return i32.load(this.addressOf(position), this.offset);
  }

  store(position: Code, value: Code): Code {
    return i32.store(this.addressOf(position), this.offset, value);
  }

  belowTop(index: number): Code {
    return this.load(plus(get(Register.depth), -1 - index));
  }

  private addressOf(position: Code): Code {
    const mask = get(Register.mask);
    const slot = i32.and(i32.add(get(Register.low), position), mask);
    return i32.shl(this.ofTags ? i32.add(slot, plus(mask, 1)) : slot, i32.const(2));
  }
}
