import { itemAt } from '../../common/search';
import { emitCondition } from './emit-condition';
import {
  FIRST_VALUE,
  JUMP_TABLE_OFFSET,
  OUTPUT_CAPACITY,
  OUTPUT_OFFSET,
  plus,
  Register,
  REGISTERS,
  RingAccess,
  SCRATCH,
} from './layout';
import type { PlanningContext, Stretch } from './stretch';
import type { Computed, Value } from './symbolic-stack';
import {
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  encodeModule,
  get,
  i32,
  type Label,
  loop,
  select,
  set,
  when,
} from './wasm';

/** The stretches that start at one site. At most one is needed at a time, and the first that applies runs. */
export interface Entry {
  readonly site: number;
  readonly stretches: Stretch[];
}

/** After this many copies a call returns, so that rotating a deep stack cannot delay a pause. */
const MAX_COPIES = 1_000_000;

/**
 * A function that runs stretch after stretch, and returns at the first site where none can run.
 * Only numbers go into it: no text of the program does.
 */
export function emitModule(entries: readonly Entry[], context: PlanningContext): Uint8Array<ArrayBuffer> {
  const values = Math.max(
    ...entries.flatMap(({ stretches }) => stretches.map(({ stack }) => stack.computed.length)),
  );
  return encodeModule(FIRST_VALUE + values, new Emitter(entries, context).emit());
}

const site = get(Register.site);
const depth = get(Register.depth);
const scratch = get(SCRATCH);
const ZERO = i32.const(0);
const ONE = i32.const(1);

const increase = (local: number, amount: number): Code =>
  amount === 0 ? [] : set(local, plus(get(local), amount));
const valueOf = (value: Value): Code =>
  typeof value === 'number' ? i32.const(value) : get(FIRST_VALUE + value.id);

class Emitter {
  private readonly exit: Label = {};
  private readonly dispatch: Label = {};
  private readonly ring: RingAccess;
  /** The entries whose code comes further on, and so can be reached without the dispatch. */
  private readonly ahead: Map<number, Entry>;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly context: PlanningContext,
  ) {
    this.ring = new RingAccess(context.program);
    this.ahead = new Map(entries.map((entry) => [entry.site, entry]));
  }

  emit(): Code {
    const first = Math.min(...this.ahead.keys());
    const length = Math.max(...this.ahead.keys()) - first + 1;
    const table = Array.from({ length }, (_, index) => this.ahead.get(first + index) ?? this.exit);
    let code = branchTable(plus(site, -first), table, this.exit);
    for (const entry of this.entries) code = [block(entry, code), this.entry(entry)];

    const registers = Array.from({ length: REGISTERS }, (_, register) => register);
    return [
      registers.map((register) => set(register, i32.load(ZERO, 4 * register))),
      block(this.exit, loop(this.dispatch, code)),
      registers.map((register) => i32.store(ZERO, 4 * register, get(register))),
    ];
  }

  private entry(entry: Entry): Code {
    this.ahead.delete(entry.site);
    const again: Label = {};
    const labelOf = (next: Value): Label =>
      next === entry.site
        ? again
        : ((typeof next === 'number' ? this.ahead.get(next) : undefined) ?? this.dispatch);
    const stretches = entry.stretches.map((stretch) => this.stretch(stretch, labelOf(stretch.next)));
    return [loop(again, this.stopAt(entry.site), stretches), branch(this.exit)];
  }

  private stopAt(at: number): Code {
    const { stops } = this.context;
    if (!stops.sites[at]) return [];
    const formula = stops.conditions.get(at)?.formula;
    const hasRun = i32.ne(get(Register.stepsLeft), get(Register.stepsGiven));
    return branchIf(i32.and(hasRun, (formula && emitCondition(formula, at, this.ring)) ?? ONE), this.exit);
  }

  // Everything that can turn the stretch down comes before the first change to the state.
  private stretch(stretch: Stretch, onward: Label): Code {
    const { steps, stack, assumes, printed, rotation, next } = stretch;
    const skip: Label = {};
    const top = this.ring.belowTop(0);
    const passes = assumes?.test === 'zero' ? i32.eqz(top) : i32.gt(top, ONE);
    return block(
      skip,
      stack.ranDry || stretch.depth > 0
        ? branchIf((stack.ranDry ? i32.ne : i32.lt)(depth, i32.const(stretch.depth)), skip)
        : [],
      assumes ? branchIf(assumes.holds ? i32.eqz(passes) : passes, skip) : [],
      branchIf(i32.lt(get(Register.stepsLeft), i32.const(steps)), this.exit),
      stack.peak > 0 ? branchIf(i32.gt(plus(depth, stack.peak - 1), get(Register.mask)), this.exit) : [],
      printed.length > 0
        ? branchIf(i32.gt(get(Register.printed), i32.const(OUTPUT_CAPACITY - printed.length)), this.exit)
        : [],
      stack.computed.map((value) => set(FIRST_VALUE + value.id, this.compute(value))),
      set(Register.site, typeof next === 'number' ? i32.const(next) : this.jumpTarget(valueOf(next))),

      printed.map((value, index) =>
        i32.store(i32.shl(get(Register.printed), i32.const(2)), OUTPUT_OFFSET + 4 * index, valueOf(value)),
      ),
      increase(Register.printed, printed.length),
      this.storeEnds(stretch),
      increase(Register.stepsLeft, -steps),
      rotation ? this.rotate(valueOf(rotation.by), rotation.reverse) : [],
      branch(onward),
    );
  }

  private compute(value: Computed): Code {
    switch (value.kind) {
      case 'fromTop':
        return this.ring.belowTop(value.index);
      case 'fromBottom':
        return this.ring.load(i32.const(value.index));
      case 'depth':
        return plus(depth, value.plus);
      case 'nand': {
        const [a, b] = [valueOf(value.a), valueOf(value.b)];
        const all = value.isBit ? ONE : select(i32.gtUnsigned(i32.or(a, b), ONE), i32.const(255), ONE);
        return i32.sub(all, i32.and(a, b));
      }
      case 'bit':
        return i32.and(i32.shr(valueOf(value.of), i32.const(value.bit)), ONE);
      case 'pack':
        return value.parts
          .map((part, bit) => i32.shl(valueOf(part), i32.const(bit)))
          .reduce((sum, part) => i32.add(sum, part));
    }
  }

  /** Leaves a jump past the end to the machine. */
  private jumpTarget(operand: Code): Code {
    const { jumpTable, ops } = this.context.program;
    const leaveFrom = (limit: number): Code => branchIf(i32.ge(scratch, i32.const(limit)), this.exit);
    const lookUp = set(SCRATCH, i32.load(i32.shl(scratch, i32.const(2)), JUMP_TABLE_OFFSET));
    return [
      set(SCRATCH, select(i32.lt(operand, ZERO), ZERO, operand)),
      jumpTable ? [leaveFrom(jumpTable.length), lookUp] : [],
      leaveFrom(ops.length),
      scratch,
    ];
  }

  private storeEnds({ stack }: Stretch): Code {
    const { top, bottom, takenFromTop, takenFromBottom } = stack;
    const store = (
      values: readonly Value[],
      kind: Computed['kind'],
      taken: number,
      position: (index: number) => Code,
    ): Code =>
      [...values.keys()].map((index) => {
        const value = itemAt(values, index);
        const isInPlace =
          typeof value !== 'number' &&
          value.kind === kind &&
          'index' in value &&
          value.index === taken - 1 - index;
        return isInPlace ? [] : this.ring.store(position(index), valueOf(value));
      });
    return [
      store(top, 'fromTop', takenFromTop, (index) => plus(depth, index - takenFromTop)),
      store(bottom, 'fromBottom', takenFromBottom, (index) => i32.const(takenFromBottom - 1 - index)),
      increase(Register.low, takenFromBottom - bottom.length),
      increase(Register.depth, stack.growth),
    ];
  }

  /** As `Stack.rotate` does it: the shorter way round. */
  private rotate(by: Code, reverse: boolean): Code {
    const { ring } = this;
    const done: Label = {};
    const repeat = (...body: Code[]): Code => {
      const again: Label = {};
      const count = set(Register.copied, i32.add(get(Register.copied), scratch));
      return [
        count,
        loop(again, branchIf(i32.eqz(scratch), done), body, increase(SCRATCH, -1), branch(again)),
      ];
    };
    const otherWay = set(SCRATCH, i32.sub(depth, scratch));
    return [
      block(
        done,
        branchIf(i32.or(i32.le(by, ZERO), i32.le(depth, ONE)), done),
        set(SCRATCH, by),
        when(i32.ge(scratch, depth), set(SCRATCH, i32.remUnsigned(scratch, depth))),
        reverse ? otherWay : [],
        when(
          i32.le(i32.shl(scratch, ONE), depth),
          repeat(ring.store(depth, ring.load(ZERO)), increase(Register.low, 1)),
        ),
        otherWay,
        repeat(increase(Register.low, -1), ring.store(ZERO, ring.load(depth))),
      ),
      branchIf(i32.gt(get(Register.copied), i32.const(MAX_COPIES)), this.exit),
    ];
  }
}
