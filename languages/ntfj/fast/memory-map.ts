// Where compiled code keeps the machine's state: in which locals, and at which addresses of its memory.

import type { NtfjProgram } from '../program';
import type { Value } from './symbolic-stack';
import { type Code, get, i32, set } from './wasm';

/** The state that every step uses: the first words of memory between calls, and the first locals during one. */
export const Register = {
  site: 0,
  low: 1,
  depth: 2,
  /** The ring's capacity less 1. */
  mask: 3,
  stepsLeft: 4,
  /** How many more events the call may pass. */
  spareEvents: 5,
} as const;

/** The locals after the registers. In a trace that ends in a branch, the scratch local holds the next site. */
export const SCRATCH = 6;
export const TEMPORARY = SCRATCH + 1;
export const FIRST_VALUE = TEMPORARY + 1;

/** The rest of the state, which stays in the next words of memory because the processor has few registers. */
export const Word = {
  /** `stepsLeft` at the start of the call. */
  stepsGiven: 6,
  /** Values in the output buffer, and the UTF-16 units that they make. */
  printed: 7,
  printedUnits: 8,
  /** Values copied by rotations, which take time but only one step. */
  copied: 9,
  /** The range of the stack's depth. */
  lowest: 10,
  highest: 11,
  /** The provenance tag of a value that is made when no steps are left. */
  finalTag: 12,
  /** Steps that the base tier has run in this call. */
  baseSteps: 13,
  /** Not 0 if a unit returned only because this unit has the next trace. */
  nextUnit: 14,
} as const;

/** 64-bit floats: the step count once no steps are left, and the output's length at the start of the call. */
export const FINAL_STEP_OFFSET = 64;
export const OUTPUT_LENGTH_OFFSET = 72;
export const OUTPUT_OFFSET = 80;
/** A little more than the output log remembers, so that a full buffer replaces its tail and is not joined to it. */
export const OUTPUT_CAPACITY = 70_000;

/** An array with an item for each site, and one for the end of the program. */
export class SiteTable {
  constructor(
    readonly offset: number,
    readonly itemBytes: 1 | 2 | 4,
  ) {}

  /** The item `ahead` sites after `site`. */
  load(ahead = 0, site = get(Register.site)): Code {
    return i32.load(this.addressOf(site), this.offset + ahead * this.itemBytes, this.itemBytes);
  }

  store(value: Code, ahead = 0): Code {
    const address = this.addressOf(get(Register.site));
    return i32.store(address, this.offset + ahead * this.itemBytes, value, this.itemBytes);
  }

  private addressOf(site: Code): Code {
    return this.itemBytes === 1 ? site : i32.shl(site, i32.const(this.itemBytes / 2));
  }
}

/** The addresses that depend on the size of the program. Pages that are never touched cost nothing. */
export class MemoryMap {
  /** The program's commands. The base tier writes `UNPACK` and `WIDE_NAND` over them where it meets those cases. */
  readonly commands: SiteTable;
  /** Where a PEEK goes when the top is 0. */
  readonly skipTargets: SiteTable;
  /** How often the base tier has started a block here, and the depth of the stack the last time. */
  readonly heat: SiteTable;
  readonly lastDepth: SiteTable;
  /** The visits of each site less those of the site before it, so that a trace of any length changes only two items. */
  readonly visitChanges: SiteTable;
  /** These three hold the `DispatchTables` in use. */
  readonly baseHandlers: SiteTable;
  readonly stops: SiteTable;
  readonly traceHandlers: SiteTable;
  /** A copy of `NtfjProgram.jumpTable`. */
  readonly jumpTable: number;
  /** The stack's ring, and right after it that of the provenance tags. It is last, so that it can grow. */
  readonly rings: number;

  constructor({ ops, jumpTable }: NtfjProgram) {
    let end = OUTPUT_OFFSET + 4 * OUTPUT_CAPACITY;
    const allocate = (bytes: number): number => {
      const offset = end;
      end += 64 * Math.ceil(bytes / 64);
      return offset;
    };
    const table = (itemBytes: 1 | 2 | 4): SiteTable =>
      new SiteTable(allocate(itemBytes * (ops.length + 1)), itemBytes);
    this.commands = table(1);
    this.skipTargets = table(4);
    this.heat = table(4);
    this.lastDepth = table(4);
    this.visitChanges = table(4);
    this.baseHandlers = table(1);
    this.stops = table(1);
    this.traceHandlers = table(2);
    this.jumpTable = allocate(4 * (jumpTable?.length ?? 0));
    this.rings = end;
  }
}

export function loadWord(word: number): Code {
  return i32.load(i32.const(0), 4 * word);
}

export function storeWord(word: number, value: Code): Code {
  return i32.store(i32.const(0), 4 * word, value);
}

export function addToWord(word: number, amount: Code): Code {
  return storeWord(word, i32.add(loadWord(word), amount));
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
  constructor(
    private readonly map: MemoryMap,
    private readonly ofTags = false,
  ) {}

  load(position: Code): Code {
    return i32.load(this.addressOf(position), this.map.rings);
  }

  store(position: Code, value: Code): Code {
    return i32.store(this.addressOf(position), this.map.rings, value);
  }

  private addressOf(position: Code): Code {
    const mask = get(Register.mask);
    const slot = i32.and(i32.add(get(Register.low), position), mask);
    return i32.shl(this.ofTags ? i32.add(slot, plus(mask, 1)) : slot, i32.const(2));
  }
}
