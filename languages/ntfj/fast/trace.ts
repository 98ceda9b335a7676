// Folds a run of commands into its net effect, by running it on a symbolic stack.
// The result does not depend on where the commands stand, so all places with the same commands can share it.

import type { Stops } from '../../common/machine';
import { nand, Op, stackChange } from '../commands';
import { jumpTarget, type NtfjProgram } from '../program';
import { moveTags } from '../provenance';
import { countEvents } from './event-count';
import { FormulaCompiler, type SymbolicState } from './formulas';
import { type Integer, NotCompilable } from './integers';
import type { MemoryMap } from './memory-map';
import { type Computed, isBit, type Rotation, SymbolicStack, type Value } from './symbolic-stack';

// Traces have three pseudo-commands that no program has.
// The last two make speculation possible: the base tier writes
// them over the program's commands when it sees such a case, and a trace assumes that the same will happen again.

/** FALSE or TRUE, whichever the program has there. */
export const ANY_BIT = 15;
/** A BYTE that is assumed to unpack. `Op.Byte` is assumed to pack. */
export const UNPACK = 16;
/** A NAND of any values. `Op.Nand` is assumed to get bits, which takes a third of the instructions. */
export const WIDE_NAND = 17;

/** Consecutive commands, of which only the last may be PEEK or JUMP. It runs whole or not at all. */
export interface Trace {
  /** The command of each step. */
  readonly commands: readonly number[];
  readonly stack: SymbolicStack;
  /** What it assumes of values that are not known in advance, and so must check. */
  readonly assumptions: ReadonlyMap<Computed, Assumption>;
  readonly printed: readonly Value[];
  /** A rotation that is too long to fold, or by an unknown amount. It is the last step. */
  readonly rotation: Rotation | undefined;
  readonly branch: Branch | undefined;
  /** The least and the most that the stack has grown after a step. */
  readonly growths: readonly [number, number];
  /** What it does to the tags of `Provenance`. A number among them is a step of the trace, counted from 1. */
  readonly tags: SymbolicStack | undefined;
  /** The number of its steps after which an event happens. */
  readonly events: Integer | undefined;
  /** An estimate of the size of its code. */
  readonly weight: number;
}

export type Assumption = 'bit' | 'aboveOne' | 'atMostOne';

/** The PEEK or JUMP that ends a trace, and the value that decides where it goes. */
export interface Branch {
  readonly op: typeof Op.Peek | typeof Op.Jump;
  readonly operand: Value;
}

/** All that compiled code depends on, besides its commands. */
export interface CodeOptions {
  readonly program: NtfjProgram;
  readonly map: MemoryMap;
  readonly stops: Stops;
  readonly countsVisits: boolean;
  readonly tracksProvenance: boolean;
}

const MAX_VALUES = 512;
const MAX_FOLDED_ROTATION = 64;
/** The weight of a trace's guards and bookkeeping. Each value that it computes or stores adds 1. */
export const TRACE_WEIGHT = 10;

/**
 * Folds as many of `commands` as it can, for a stack of `depth` values; undefined if that is none.
 * Unless the commands reach through the whole of that stack, the trace also fits any deeper one.
 */
export function foldTrace(
  commands: readonly number[],
  depth: number,
  options: CodeOptions,
): Trace | undefined {
  if (commands.length === 0) return undefined;
  try {
    const folded = new Folder(depth, options).fold(commands);
    return typeof folded === 'number' ? foldTrace(commands.slice(0, folded), depth, options) : folded;
  } catch (error) {
    if (error instanceof NotCompilable) return undefined;
    throw error;
  }
}

class Folder {
  private readonly stack: SymbolicStack;
  private readonly tags: SymbolicStack | undefined;
  private readonly assumptions = new Map<Computed, Assumption>();
  private readonly printed: Value[] = [];
  private rotation: Rotation | undefined;
  private branch: Branch | undefined;
  private steps = 0;

  constructor(
    depth: number,
    private readonly options: CodeOptions,
  ) {
    this.stack = new SymbolicStack(depth);
    this.tags = options.tracksProvenance ? new SymbolicStack(depth) : undefined;
  }

  /** If it finds too late that the trace must be shorter, returns the number of commands to fold anew. */
  fold(commands: readonly number[]): Trace | number {
    const { stack, tags, assumptions, printed, options } = this;
    const growths: [number, number] = [Infinity, -Infinity];
    const states: SymbolicState[] = [];
    for (const command of commands) {
      this.steps++;
      const ran = this.run(command);
      if (this.mayBeHazard()) return this.steps - 1;
      if (tags) this.moveTags(tags, ran);
      if (options.stops.events) states.push(this.copyState());
      growths[0] = Math.min(growths[0], stack.growth);
      growths[1] = Math.max(growths[1], stack.growth);
      if (this.rotation || this.branch || stack.size + printed.length > MAX_VALUES) break;
    }
    const compiler = new FormulaCompiler(options, stack);
    const events = options.stops.events && countEvents(options.stops.events, states, compiler);
    if (typeof events === 'number') return events;
    const { steps, rotation, branch } = this;
    return {
      commands: commands.slice(0, steps),
      stack,
      assumptions,
      printed,
      rotation,
      branch,
      growths,
      tags,
      events,
      weight:
        TRACE_WEIGHT +
        stack.size +
        printed.length +
        (tags?.size ?? 0) +
        (events ? compiler.integers.size : 0),
    };
  }

  private copyState(): SymbolicState {
    const { stack, steps, printed, rotation, branch } = this;
    return {
      stack: stack.copyEnds(),
      steps,
      printed: [...printed],
      rotation,
      hasBranched: branch !== undefined,
    };
  }

  /** The user may want to stop before a pop of the empty stack, or before a jump past the end. */
  private mayBeHazard(): boolean {
    const { stack, branch } = this;
    const { program, stops } = this.options;
    if (stack.underflowed && stops.hazards.has('emptyPop')) return true;
    if (branch?.op !== Op.Jump || typeof branch.operand !== 'number') return false;
    return jumpTarget(program, branch.operand) === program.ops.length;
  }

  private moveTags(tags: SymbolicStack, command: number): void {
    // Both stacks must take from their ends alike, since the two rings share their registers.
    if (command === Op.Peek) tags.peek();
    if (command === Op.Rotate || command === Op.RevRotate) return;
    const op = command === UNPACK ? Op.Byte : command;
    moveTags<Value>(tags, op, stackChange(op, command === UNPACK ? 2 : 0), this.steps);
  }

  /** Returns the `Op` that it ran, or `UNPACK`. */
  private run(command: number): number {
    const { stack } = this;
    switch (command) {
      case Op.False:
      case Op.True:
        stack.push(command === Op.True ? 1 : 0);
        break;
      case ANY_BIT:
        stack.push(stack.compute({ kind: 'command', ahead: this.steps - 1 }, true));
        return Op.False;
      case Op.Nand:
      case WIDE_NAND:
        stack.push(this.nand(stack.pop(), stack.pop(), command === Op.Nand));
        return Op.Nand;
      case Op.Jump:
        this.branch = { op: command, operand: stack.pop() };
        break;
      case Op.Peek:
        this.branch = { op: command, operand: stack.peek() };
        break;
      case Op.Out:
        this.printed.push(stack.pop());
        break;
      case Op.Byte:
      case UNPACK:
        return this.isAboveOne(stack.peek(), command === UNPACK) ? this.unpack() : this.pack();
      case Op.Drop:
        stack.pop();
        break;
      case Op.Dup:
      case Op.Swap: {
        const top = stack.pop();
        const other = command === Op.Dup ? top : stack.pop();
        stack.push(top);
        stack.push(other);
        break;
      }
      case Op.Length:
        stack.push(stack.length());
        break;
      case Op.Rotate:
      case Op.RevRotate:
        this.rotate(stack.pop(), command === Op.RevRotate);
        break;
    }
    return command;
  }

  private nand(a: Value, b: Value, expectsBits: boolean): Value {
    if (typeof a === 'number' && typeof b === 'number') return nand(a, b);
    const areBits = expectsBits ? this.assumeBit(a) && this.assumeBit(b) : isBit(a) && isBit(b);
    // NOT NOT x is x.
    if (areBits && a === b && typeof a !== 'number' && a.kind === 'nand' && a.ofBits && a.a === a.b)
      return a.a;
    return this.stack.compute({ kind: 'nand', a, b, ofBits: areBits }, areBits);
  }

  /** False if `value` is known, or has been assumed, to be something else. */
  private assumeBit(value: Value): boolean {
    if (typeof value === 'number' || value.isBit) return isBit(value);
    if (this.assumptions.get(value) === 'aboveOne') return false;
    this.assumptions.set(value, 'bit');
    return (value.isBit = true);
  }

  /** Where that is not known, the trace assumes `guess`. */
  private isAboveOne(value: Value, guess: boolean): boolean {
    if (typeof value === 'number') return value > 1;
    if (!value.isBit && !this.assumptions.has(value))
      this.assumptions.set(value, guess ? 'aboveOne' : 'atMostOne');
    return this.assumptions.get(value) === 'aboveOne';
  }

  private unpack(): number {
    const { stack } = this;
    const of = stack.pop();
    for (let bit = 7; bit >= 0; bit--) {
      stack.push(typeof of === 'number' ? (of >> bit) & 1 : stack.compute({ kind: 'bit', of, bit }, true));
    }
    return UNPACK;
  }

  private pack(): number {
    const { stack } = this;
    const parts = Array.from({ length: 8 }, () => stack.pop());
    const isConstant = parts.every((part) => typeof part === 'number');
    stack.push(
      isConstant
        ? parts.reduce((sum, part, bit) => (sum + (part << bit)) | 0)
        : stack.compute({ kind: 'pack', parts }),
    );
    return Op.Byte;
  }

  private rotate(by: Value, reverse: boolean): void {
    this.tags?.pop();
    if (typeof by !== 'number' || by > MAX_FOLDED_ROTATION) {
      this.rotation = { by, reverse };
      return;
    }
    this.stack.rotate(by, reverse);
    this.tags?.rotate(by, reverse);
  }
}
