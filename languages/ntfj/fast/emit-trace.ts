// Writes the code of a trace: first every guard that can turn it down, and only then its changes to the state.

import { Op } from '../commands';
import { jumpTarget } from '../program';
import { changeRings, loadEnd } from './emit-rings';
import { unitsOf } from './formulas';
import { emitInteger, type Integer } from './integers';
import {
  addToWord,
  TEMPORARY,
  FIRST_VALUE,
  loadWord,
  OUTPUT_CAPACITY,
  OUTPUT_OFFSET,
  plus,
  Register,
  RingAccess,
  SCRATCH,
  storeWord,
  valueOf,
  Word,
} from './memory-map';
import type { Computed, Value } from './symbolic-stack';
import type { Assumption, Branch, CodeOptions, Trace } from './trace';
import { block, branchIf, type Code, get, i32, type Label, type Locals, select, set, when } from './wasm';

const site = get(Register.site);
const depth = get(Register.depth);
const scratch = get(SCRATCH);
const ZERO = i32.const(0);
const ONE = i32.const(1);

/** Emits the traces of one function. */
export class TraceEmitter {
  readonly locals: Locals;

  constructor(
    traces: readonly Trace[],
    private readonly options: CodeOptions,
  ) {
    const values = traces.map(({ stack, tags }) => stack.computed.length + (tags?.computed.length ?? 0));
    this.locals = { narrow: FIRST_VALUE + Math.max(0, ...values), wide: 0 };
  }

  /**
   * If a guard fails, the code falls through with nothing changed. Else it runs the trace and then `onward`,
   * or goes to `exit` after a long rotation. `first` runs once the guards have passed.
   */
  trace(trace: Trace, onward: Code, exit: Label, first: Code = []): Code {
    const { stack, assumptions, printed, branch, events } = trace;
    const steps = trace.commands.length;
    const declined: Label = {};
    const declineIf = (test: Code): Code => branchIf(test, declined);
    return block(
      declined,
      stack.isExact || stack.neededDepth > 0
        ? declineIf((stack.isExact ? i32.ne : i32.lt)(depth, i32.const(stack.neededDepth)))
        : [],
      declineIf(i32.lt(get(Register.stepsLeft), i32.const(steps))),
      stack.peak > 0 ? declineIf(i32.gt(plus(depth, stack.peak - 1), get(Register.mask))) : [],
      printed.length > 0
        ? declineIf(i32.gt(loadWord(Word.printed), i32.const(OUTPUT_CAPACITY - printed.length)))
        : [],
      stack.computed.map((value) => set(FIRST_VALUE + value.id, this.compute(value))),
      violationsOf(assumptions).map(declineIf),
      branch ? this.findTarget(branch, steps, declined) : [],
      events?.max ? this.passEvents(events, declined) : [],

      first,
      print(printed),
      this.options.countsVisits ? this.countVisits(trace) : [],
      set(Register.site, branch ? scratch : plus(site, steps)),
      changeRings(trace, this.options.map, exit),
      onward,
    );
  }

  /** The low 32 bits of `integer`. */
  word(integer: Integer): Code {
    const { code, locals } = emitInteger(integer, this.locals.narrow);
    this.locals.wide = Math.max(this.locals.wide, locals);
    return i32.wrap(code);
  }

  private compute(value: Computed): Code {
    switch (value.kind) {
      case 'fromTop':
      case 'fromBottom':
        return loadEnd(new RingAccess(this.options.map), value);
      case 'command':
        return this.options.map.commands.load(value.ahead);
      case 'depth':
        return plus(depth, value.plus);
      case 'nand': {
        const [a, b] = [valueOf(value.a), valueOf(value.b)];
        const all = value.ofBits ? ONE : select(i32.gtUnsigned(i32.or(a, b), ONE), i32.const(255), ONE);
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

  /** Puts the next site in the scratch local. A jump past the end is declined, and so left to the machine. */
  private findTarget({ op, operand }: Branch, steps: number, declined: Label): Code {
    const { program, map } = this.options;
    const value = valueOf(operand);
    if (op === Op.Peek)
      return set(SCRATCH, select(value, plus(site, steps), map.skipTargets.load(steps - 1)));
    if (typeof operand === 'number') return set(SCRATCH, i32.const(jumpTarget(program, operand)));
    const declineFrom = (limit: number): Code => branchIf(i32.ge(scratch, i32.const(limit)), declined);
    const lookUp = set(SCRATCH, i32.load(i32.shl(scratch, i32.const(2)), map.jumpTable));
    return [
      set(SCRATCH, select(i32.lt(value, ZERO), ZERO, value)),
      program.jumpTable ? [declineFrom(program.jumpTable.length), lookUp] : [],
      declineFrom(program.ops.length),
    ];
  }

  private passEvents(events: Integer, declined: Label): Code {
    return [
      set(TEMPORARY, i32.sub(get(Register.spareEvents), this.word(events))),
      branchIf(i32.lt(get(TEMPORARY), ZERO), declined),
      set(Register.spareEvents, get(TEMPORARY)),
    ];
  }

  private countVisits({ commands: { length: steps }, growths: [least, most] }: Trace): Code {
    const { visitChanges } = this.options.map;
    const keep = (word: number, beats: (a: Code, b: Code) => Code, growth: number): Code =>
      when(beats(plus(depth, growth), loadWord(word)), storeWord(word, plus(depth, growth)));
    return [
      visitChanges.store(plus(visitChanges.load(), 1)),
      visitChanges.store(plus(visitChanges.load(steps), -1), steps),
      keep(Word.lowest, i32.lt, least),
      keep(Word.highest, i32.gt, most),
    ];
  }
}

/** Tests that are all 0 if the assumptions hold. One serves for all the bits. */
function violationsOf(assumptions: Trace['assumptions']): Code[] {
  const assumedTo = (be: Assumption): Code[] =>
    [...assumptions].filter(([, assumption]) => assumption === be).map(([value]) => valueOf(value));
  const bits = assumedTo('bit');
  return [
    ...(bits.length > 0
      ? [
          i32.gtUnsigned(
            bits.reduce((all, bit) => i32.or(all, bit)),
            ONE,
          ),
        ]
      : []),
    ...assumedTo('aboveOne').map((value) => i32.le(value, ONE)),
    ...assumedTo('atMostOne').map((value) => i32.gt(value, ONE)),
  ];
}

function print(values: readonly Value[]): Code {
  if (values.length === 0) return [];
  return [
    set(TEMPORARY, i32.shl(loadWord(Word.printed), i32.const(2))),
    values.map((value, index) => i32.store(get(TEMPORARY), OUTPUT_OFFSET + 4 * index, valueOf(value))),
    addToWord(Word.printed, i32.const(values.length)),
    addToWord(
      Word.printedUnits,
      values.map(unitsOf).reduce((sum, units) => i32.add(sum, units)),
    ),
  ];
}
