// Writes the WebAssembly function that runs a set of traces.

import { changeRings, loadEnd } from './emit-rings';
import { compileCondition, unitsOf } from './formulas';
import { emitInteger, type Integer } from './integers';
import {
  COUNTERS_OFFSET,
  EVENTS,
  FIRST_VALUE,
  increase,
  JUMP_TABLE_OFFSET,
  OUTPUT_CAPACITY,
  OUTPUT_OFFSET,
  plus,
  Register,
  REGISTERS,
  RingAccess,
  SCRATCH,
  valueOf,
} from './memory-map';
import type { PlanningContext, Trace } from './trace';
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
  i64,
  type Label,
  loop,
  select,
  set,
  when,
} from './wasm';

/** The traces that start at one site. At most one is needed at a time, and the first that applies runs. */
export interface Entry {
  readonly site: number;
  readonly traces: (Trace & { readonly counter: number })[];
}

/**
 * A function that runs trace after trace, and returns at the first site where none can run.
 * Only numbers go into it: no text of the program does.
 */
export function emitModule(entries: readonly Entry[], context: PlanningContext): Uint8Array<ArrayBuffer> {
  const values = Math.max(
    ...entries.flatMap(({ traces }) =>
      traces.map(({ stack, tags }) => stack.computed.length + (tags?.computed.length ?? 0)),
    ),
  );
  const emitter = new Emitter(entries, context, FIRST_VALUE + values);
  const code = emitter.emit();
  return encodeModule(FIRST_VALUE + values, emitter.wideLocals, code);
}

const site = get(Register.site);
const depth = get(Register.depth);
const scratch = get(SCRATCH);
const ZERO = i32.const(0);
const ONE = i32.const(1);

class Emitter {
  wideLocals = 0;
  private readonly exit: Label = {};
  private readonly dispatch: Label = {};
  private readonly ring: RingAccess;
  /** The entries whose code comes further on, and so can be reached without the dispatch. */
  private readonly ahead: Map<number, Entry>;

  constructor(
    private readonly entries: readonly Entry[],
    private readonly context: PlanningContext,
    private readonly firstWideLocal: number,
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
    const traces = entry.traces.map((trace) => this.trace(trace, labelOf(trace.next)));
    return [loop(again, this.stopAt(entry.site), traces), branch(this.exit)];
  }

  private stopAt(at: number): Code {
    const { stops } = this.context;
    if (!stops.sites[at]) return [];
    const formula = stops.conditions.get(at)?.formula;
    const hasRun = i32.ne(get(Register.stepsLeft), get(Register.stepsGiven));
    const condition = formula && compileCondition(formula, this.context.program, at);
    return branchIf(i32.and(hasRun, condition ? this.word(condition) : ONE), this.exit);
  }

  // Everything that can turn the trace down comes before the first change to the state.
  private trace(trace: Entry['traces'][number], onward: Label): Code {
    const { sites, stack, assumes, printed, events, next } = trace;
    const skip: Label = {};
    const top = this.ring.belowTop(0);
    const passes = assumes?.test === 'zero' ? i32.eqz(top) : i32.gt(top, ONE);
    return block(
      skip,
      stack.isExact || trace.depth > 0
        ? branchIf((stack.isExact ? i32.ne : i32.lt)(depth, i32.const(trace.depth)), skip)
        : [],
      assumes ? branchIf(assumes.holds ? i32.eqz(passes) : passes, skip) : [],
      branchIf(i32.lt(get(Register.stepsLeft), i32.const(sites.length)), this.exit),
      stack.peak > 0 ? branchIf(i32.gt(plus(depth, stack.peak - 1), get(Register.mask)), this.exit) : [],
      printed.length > 0
        ? branchIf(i32.gt(get(Register.printed), i32.const(OUTPUT_CAPACITY - printed.length)), this.exit)
        : [],
      stack.computed.map((value) => set(FIRST_VALUE + value.id, this.compute(value))),
      typeof next === 'number' ? [] : this.findTarget(valueOf(next)),
      events?.max ? this.passEvents(events) : [],

      set(Register.site, typeof next === 'number' ? i32.const(next) : scratch),
      printed.map((value, index) =>
        i32.store(i32.shl(get(Register.printed), i32.const(2)), OUTPUT_OFFSET + 4 * index, valueOf(value)),
      ),
      increase(Register.printed, printed.length),
      printed.map((value) => set(Register.units, i32.add(get(Register.units), unitsOf(value)))),
      this.context.countsVisits ? measure(trace) : [],
      changeRings(trace, this.context.program, this.exit),
      branch(onward),
    );
  }

  private passEvents(events: Integer): Code {
    return [
      set(EVENTS, this.word(events)),
      branchIf(i32.gt(get(EVENTS), get(Register.spareEvents)), this.exit),
      set(Register.spareEvents, i32.sub(get(Register.spareEvents), get(EVENTS))),
    ];
  }

  private word(integer: Integer): Code {
    const { code, locals } = emitInteger(integer, this.firstWideLocal);
    this.wideLocals = Math.max(this.wideLocals, locals);
    return i32.wrap(code);
  }

  private compute(value: Computed): Code {
    switch (value.kind) {
      case 'fromTop':
      case 'fromBottom':
        return loadEnd(this.ring, value);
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

  /** Puts it in the scratch local. Leaves a jump past the end to the machine. */
  private findTarget(operand: Code): Code {
    const { jumpTable, ops } = this.context.program;
    const leaveFrom = (limit: number): Code => branchIf(i32.ge(scratch, i32.const(limit)), this.exit);
    const lookUp = set(SCRATCH, i32.load(i32.shl(scratch, i32.const(2)), JUMP_TABLE_OFFSET));
    return [
      set(SCRATCH, select(i32.lt(operand, ZERO), ZERO, operand)),
      jumpTable ? [leaveFrom(jumpTable.length), lookUp] : [],
      leaveFrom(ops.length),
    ];
  }
}

function measure({ counter, growths: [least, most] }: Entry['traces'][number]): Code {
  const offset = COUNTERS_OFFSET + 8 * counter;
  const keep = (register: number, beats: (a: Code, b: Code) => Code, growth: number): Code =>
    when(beats(plus(depth, growth), get(register)), set(register, plus(depth, growth)));
  return [
    i64.store(offset, i64.add(i64.load(offset), i64.const(1))),
    keep(Register.lowest, i32.lt, least),
    keep(Register.highest, i32.gt, most),
  ];
}
