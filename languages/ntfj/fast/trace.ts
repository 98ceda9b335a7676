// Folds a run of commands into its net effect, by running it on a symbolic stack.

import type { Stops } from '../../common/machine';
import { moveTags } from '../provenance';
import { nand, Op, stackChange } from '../commands';
import { jumpTarget, type NtfjProgram, skipTarget } from '../program';
import { EventCount } from './event-count';
import type { Integer } from './integers';
import { isBit, type Rotation, SymbolicStack, type Value } from './symbolic-stack';

/** A run of commands with one way through, folded into its net effect. It runs whole or not at all. */
export interface Trace {
  /** The command of each step. */
  readonly sites: readonly number[];
  readonly stack: SymbolicStack;
  /** The least and the most that the stack has grown after a step. */
  readonly growths: readonly [number, number];
  /** What it does to the tags of `Provenance`, where a number counts its own steps. */
  readonly tags: SymbolicStack | undefined;
  /** After how many of its steps an event happens. */
  readonly events: Integer | undefined;
  /** How much code it takes. */
  readonly weight: number;
  /** It is right for a stack of at least this depth, or if `stack.isExact` of exactly this depth. */
  readonly depth: number;
  /** What it assumes of the top value, when its first command has two ways to go. */
  readonly assumes: Assumption | undefined;
  readonly printed: readonly Value[];
  /** A rotation too long or too unknown to fold, made after the rest. */
  readonly rotation: Rotation | undefined;
  /** The site after it, or the operand of the computed jump that ends it. */
  readonly next: Value;
}

/** Whether the top is 0 (for PEEK), or above 1 (for BYTE). */
export interface Assumption {
  readonly test: 'zero' | 'aboveOne';
  readonly holds: boolean;
}

/** The state of the real machine, which picks among the traces that could start at `site`. */
export interface EntryState {
  readonly site: number;
  readonly depth: number;
  readonly top: number;
}

export interface PlanningContext {
  readonly program: NtfjProgram;
  readonly stops: Stops;
  readonly countsVisits: boolean;
  readonly tracksProvenance: boolean;
  /** Another trace starts here, so a jump need not be followed further. */
  isEntry(site: number): boolean;
}

const MAX_STEPS = 2048;
const MAX_VALUES = 512;
const MAX_INTEGERS = 800;
const TRACE_WEIGHT = 20;
const MAX_FOLDED_ROTATION = 64;

/** Undefined if not even the first command can be folded. `mayBeExact` allows a trace for one depth only. */
export function foldTrace(
  context: PlanningContext,
  entryState: EntryState,
  mayBeExact: boolean,
): Trace | undefined {
  let plan = new Planner(context, entryState, mayBeExact).plan(MAX_STEPS);
  if (typeof plan === 'number') plan = new Planner(context, entryState, mayBeExact).plan(plan);
  return typeof plan === 'number' || plan.sites.length === 0 ? undefined : plan;
}

export function applies({ stack, depth, assumes }: Trace, entryState: EntryState): boolean {
  const deepEnough = stack.isExact ? entryState.depth === depth : entryState.depth >= depth;
  return deepEnough && (!assumes || passes(assumes.test, entryState.top) === assumes.holds);
}

function passes(test: Assumption['test'], value: number): boolean {
  return test === 'zero' ? value === 0 : value > 1;
}

class Planner {
  private readonly stack: SymbolicStack;
  private readonly printed: Value[] = [];
  private readonly sites: number[] = [];
  private readonly tags: SymbolicStack | undefined;
  private readonly eventCount: EventCount | undefined;
  private unpacked = false;
  private assumes: Assumption | undefined;
  private rotation: Rotation | undefined;

  constructor(
    private readonly context: PlanningContext,
    private readonly entryState: EntryState,
    private readonly mayBeExact: boolean,
  ) {
    const { program, stops, tracksProvenance } = context;
    this.stack = new SymbolicStack(entryState.depth);
    this.tags = tracksProvenance ? new SymbolicStack(entryState.depth) : undefined;
    this.eventCount = stops.events && new EventCount(stops.events, program, entryState.site);
  }

  /** On meeting a command that cannot be folded, gives the number of steps before it, to plan again with. */
  plan(maxSteps: number): Trace | number {
    const { stack, printed, sites, tags, eventCount } = this;
    const { program, stops } = this.context;
    const visited = new Set<number>();
    const growths: number[] = [];
    let next: Value = this.entryState.site;
    while (typeof next === 'number' && sites.length < maxSteps) {
      const site: number = next;
      const op = program.ops[site];
      if (op === undefined) break;
      visited.add(site);
      const after = this.fold(op, site);
      const isBarred =
        (stack.isExact && !this.mayBeExact) || (stack.underflowed && stops.hazards.has('emptyPop'));
      if (after === undefined || isBarred || !this.observe(op, after)) return sites.length;
      sites.push(site);
      growths.push(stack.growth);
      next = after;
      if (typeof next !== 'number' || this.rotation) break;
      if (stack.computed.length > MAX_VALUES || (eventCount?.size ?? 0) > MAX_INTEGERS) break;
      if (stops.sites[next] || visited.has(next) || (next !== site + 1 && this.context.isEntry(next))) break;
    }
    const { assumes, rotation } = this;
    return {
      sites,
      stack,
      growths: [Math.min(...growths), Math.max(...growths)],
      tags,
      events: eventCount?.total(),
      weight: TRACE_WEIGHT + stack.size + (tags?.size ?? 0) + (eventCount?.size ?? 0) + printed.length,
      depth: stack.takenFromTop + stack.takenFromBottom,
      assumes,
      printed,
      rotation,
      next,
    };
  }

  /** Follows a folded command in the tags and the eventCount. False if the eventCount cannot. */
  private observe(op: number, next: Value): boolean {
    const { stack, printed, rotation, tags } = this;
    const steps = this.sites.length + 1;
    // Both stacks must take from their ends alike, since the two rings share their registers.
    if (op === Op.Peek) tags?.peek();
    if (tags && op !== Op.Rotate && op !== Op.RevRotate)
      moveTags<Value>(tags, op, stackChange(op, this.unpacked ? 2 : 0), steps);
    const site = typeof next === 'number' ? next : undefined;
    return this.eventCount?.note({ stack, site, steps, printed, rotation }) ?? true;
  }

  /** Returns where the command leads, or undefined if that is not known yet. */
  private fold(op: number, site: number): Value | undefined {
    const { stack } = this;
    const { program } = this.context;
    switch (op) {
      case Op.False:
      case Op.True:
        stack.push(op === Op.True ? 1 : 0);
        break;
      case Op.Nand: {
        const [a, b] = [stack.pop(), stack.pop()];
        const isConstant = typeof a === 'number' && typeof b === 'number';
        stack.push(isConstant ? nand(a, b) : stack.compute({ kind: 'nand', a, b }, isBit(a) && isBit(b)));
        break;
      }
      case Op.Jump: {
        const operand = stack.pop();
        const target = typeof operand === 'number' ? jumpTarget(program, operand) : operand;
        // The machine makes the last jump itself, since the user may want to stop before it.
        return target === program.ops.length ? undefined : target;
      }
      case Op.Out:
        this.printed.push(stack.pop());
        break;
      case Op.Byte: {
        const unpacks = isBit(stack.peek()) ? false : this.decide('aboveOne');
        if (unpacks === undefined) return undefined;
        this.unpacked = unpacks;
        if (unpacks) this.unpack();
        else this.pack();
        break;
      }
      case Op.Peek: {
        const skips = this.decide('zero');
        if (skips === undefined) return undefined;
        return skips ? skipTarget(program, site) : site + 1;
      }
      case Op.Drop:
        stack.pop();
        break;
      case Op.Dup:
      case Op.Swap: {
        const top = stack.pop();
        const other = op === Op.Dup ? top : stack.pop();
        stack.push(top);
        stack.push(other);
        break;
      }
      case Op.Length:
        stack.push(stack.length());
        break;
      case Op.Rotate:
      case Op.RevRotate:
        this.rotate(stack.pop(), op === Op.RevRotate);
        break;
    }
    return site + 1;
  }

  private decide(test: Assumption['test']): boolean | undefined {
    const top = this.stack.peek();
    if (typeof top === 'number') return passes(test, top);
    if (this.sites.length > 0) return undefined;
    this.assumes = { test, holds: passes(test, this.entryState.top) };
    return this.assumes.holds;
  }

  private unpack(): void {
    const { stack } = this;
    const of = stack.pop();
    for (let bit = 7; bit >= 0; bit--) {
      stack.push(typeof of === 'number' ? (of >> bit) & 1 : stack.compute({ kind: 'bit', of, bit }, true));
    }
  }

  private pack(): void {
    const { stack } = this;
    const parts = Array.from({ length: 8 }, () => stack.pop());
    const isConstant = parts.every((part) => typeof part === 'number');
    stack.push(
      isConstant
        ? parts.reduce((sum, part, bit) => (sum + (part << bit)) | 0)
        : stack.compute({ kind: 'pack', parts }),
    );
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
