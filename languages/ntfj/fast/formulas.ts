// Compiles watch formulas to integers that are computed from the state at the start of a trace.

import { ON_NUMBERS } from '../../common/evaluate';
import { codePointOf, type Formula } from '../../common/formula';
import { LIMITS } from '../../common/limits';
import { characterOf } from '../../common/output';
import type { NtfjProgram } from '../program';
import { type Integer, Integers, isConstant, NotCompilable, WORD } from './integers';
import {
  FINAL_STEP_OFFSET,
  loadWord,
  type MemoryMap,
  OUTPUT_LENGTH_OFFSET,
  plus,
  Register,
  RingAccess,
  SCRATCH,
  valueOf,
  Word,
} from './memory-map';
import { type Rotation, type StackEnds, SymbolicStack, type Value } from './symbolic-stack';
import { type Code, get, i32, i64 } from './wasm';

/** The machine's state partway through a trace. */
export interface SymbolicState {
  readonly stack: StackEnds;
  /** Since the start of the trace. */
  readonly steps: number;
  readonly printed: readonly Value[];
  readonly rotation: Rotation | undefined;
  /** The last step was a PEEK or a JUMP, so the next site is in the scratch local. */
  readonly hasBranched: boolean;
}

export interface FormulaTarget {
  readonly program: NtfjProgram;
  readonly map: MemoryMap;
}

/** The bit of `MemoryMap.stops` that marks the sites of an event. */
export const EVENT_SITE = 0x80;

export function startState(): SymbolicState {
  return {
    stack: new SymbolicStack(Infinity),
    steps: 0,
    printed: [],
    rotation: undefined,
    hasBranched: false,
  };
}

/** Not 0 where a breakpoint's condition holds or fails. Undefined if it cannot be compiled. */
export function compileCondition(formula: Formula, target: FormulaTarget): Integer | undefined {
  const compiler = new FormulaCompiler(target);
  try {
    return compiler.integers.or(compiler.compile(formula, startState()), compiler.fails);
  } catch (error) {
    if (error instanceof NotCompilable) return undefined;
    throw error;
  }
}

export class FormulaCompiler {
  readonly integers = new Integers();
  /** Not 0 if any formula so far might throw as a watch. Its value then means nothing. */
  fails = this.integers.zero;
  private readonly ring: RingAccess;

  /** `final` is the stack at the end of the trace. All that its guards ensure also holds at each earlier step. */
  constructor(
    private readonly target: FormulaTarget,
    private readonly final = new SymbolicStack(Infinity),
  ) {
    this.ring = new RingAccess(target.map);
  }

  compile(formula: Formula, state: SymbolicState): Integer {
    const { integers } = this;
    const part = (of: Formula): Integer => this.compile(of, state);
    switch (formula.kind) {
      case 'literal': {
        const { value } = formula;
        // A text of one character counts as its code point, but unlike 0 it is always true.
        const number = typeof value !== 'string' ? Number(value) : value === '\0' ? NaN : codePointOf(value);
        return integers.constant(number ?? NaN);
      }
      case 'name':
        return this.name(formula.name, state);
      case 'index': {
        if (formula.name !== 'stack') throw new NotCompilable();
        const index = part(formula.index);
        this.failsIf(integers.less(index, integers.zero));
        return this.stackValue(index, state);
      }
      case 'unary':
        return this.unary(formula.operator, part(formula.operand));
      case 'binary':
        return this.binary(formula.operator, part(formula.left), part(formula.right));
      case 'choice':
        return integers.choose(part(formula.test), part(formula.yes), part(formula.no));
      case 'call':
        throw new NotCompilable();
    }
  }

  isAtEventSite(state: SymbolicState): Integer {
    return this.integers.make('event site', [0, 1], [this.name('ip', state)], (site) =>
      i64.extend(i32.ge(this.target.map.stops.load(0, i32.wrap(site)), i32.const(EVENT_SITE))),
    );
  }

  private name(name: string, state: SymbolicState): Integer {
    const { integers } = this;
    switch (name) {
      case 'top':
        return this.stackValue(integers.zero, state);
      case 'depth':
        return this.depthPlus(state.stack.growth);
      case 'ip': {
        const code = i64.extend(state.hasBranched ? get(SCRATCH) : plus(get(Register.site), state.steps));
        return integers.make(`ip${state.steps}`, [0, this.target.program.ops.length], [], () => code);
      }
      case 'steps': {
        const code = i64.sub(i64.loadFloat(FINAL_STEP_OFFSET), i64.extend(get(Register.stepsLeft)));
        return integers.add(
          integers.make(name, [0, MOST_STEPS], [], () => code),
          integers.constant(state.steps),
        );
      }
      case 'output.length': {
        const code = i64.add(i64.loadFloat(OUTPUT_LENGTH_OFFSET), i64.extend(loadWord(Word.printedUnits)));
        const before = integers.make(name, [0, MOST_STEPS], [], () => code);
        return state.printed.reduce((sum: Integer, value) => integers.add(sum, this.units(value)), before);
      }
      default:
        throw new NotCompilable();
    }
  }

  private unary(operator: string, a: Integer): Integer {
    const { integers } = this;
    if (operator === '!') return integers.not(a);
    if (operator === '~') return this.binary('^', a, integers.constant(-1));
    return this.binary(operator, integers.zero, a);
  }

  private binary(operator: string, a: Integer, b: Integer): Integer {
    const { integers } = this;
    if (operator === '%') this.failsIf(integers.not(b));
    const exact = OPERATORS.get(operator);
    if (exact) return exact(integers, a, b);
    const apply = ON_NUMBERS.get(operator);
    const dividesByZero = operator === '/' && b === integers.zero;
    if (apply && isConstant(a) && isConstant(b) && !dividesByZero)
      return integers.constant(Number(apply(a.min, b.min)));
    const instruction = BITWISE.get(operator);
    if (!instruction) throw new NotCompilable();
    const masks = operator === '&' ? [a, b].filter(({ min, max }) => min >= 0 && max <= WORD[1]) : [];
    const isUnsigned = operator === '>>>';
    const most = isUnsigned ? 2 ** 32 - 1 : Math.min(WORD[1], ...masks.map(({ max }) => max));
    return integers.make(operator, [isUnsigned || masks.length > 0 ? 0 : WORD[0], most], [a, b], (x, y) =>
      (isUnsigned ? i64.extendUnsigned : i64.extend)(instruction(i32.wrap(x), i32.wrap(y))),
    );
  }

  private stackValue(index: Integer, { stack, rotation }: SymbolicState): Integer {
    const { integers } = this;
    if (!rotation) return this.unrotatedValue(index, stack);
    const size = this.depthPlus(stack.growth);
    const by = this.valueOf(rotation.by);
    const turn = integers.remainder(
      integers.choose(integers.less(by, integers.zero), integers.zero, by),
      size,
    );
    const moved = integers.add(index, rotation.reverse ? turn : integers.subtract(size, turn));
    const before = integers.choose(integers.less(moved, size), moved, integers.subtract(moved, size));
    return integers.choose(integers.less(index, size), this.unrotatedValue(before, stack), integers.zero);
  }

  /** The value is on the known top, in the unknown middle, on the known bottom, or 0. */
  private unrotatedValue(index: Integer, { top, bottom, takenFromTop, takenFromBottom }: StackEnds): Integer {
    const { integers } = this;
    const among = (values: readonly Value[], at: Integer, otherwise: Integer): Integer =>
      values.reduce((rest: Integer, value, place) => {
        if (place < at.min || place > at.max) return rest;
        return integers.choose(integers.equal(at, integers.constant(place)), this.valueOf(value), rest);
      }, otherwise);
    if (isConstant(index) && index.min < top.length) return among(top.toReversed(), index, integers.zero);

    const inMiddle = integers.subtract(index, integers.constant(top.length));
    const middle = this.depthPlus(-takenFromTop - takenFromBottom);
    const belowTop = integers.add(inMiddle, integers.constant(takenFromTop + 1));
    const known = this.final.computed.find(
      (value) => value.kind === 'fromTop' && value.index + 1 === belowTop.min,
    );
    if (known && isConstant(belowTop)) return this.valueOf(known);
    const loaded = integers.make('load', WORD, [belowTop], (at) =>
      i64.extend(this.ring.load(i32.sub(get(Register.depth), i32.wrap(at)))),
    );
    const onBottom = among(bottom, integers.subtract(inMiddle, middle), integers.zero);
    return among(top.toReversed(), index, integers.choose(integers.less(inMiddle, middle), loaded, onBottom));
  }

  private depthPlus(growth: number): Integer {
    const code = i64.extend(plus(get(Register.depth), growth));
    const least = this.final.neededDepth + growth;
    const most = this.final.isExact ? least : 2 * LIMITS.stackValues;
    return this.integers.make(`depth+${growth}`, [least, most], [], () => code);
  }

  private valueOf(value: Value): Integer {
    if (typeof value === 'number') return this.integers.constant(value);
    return this.integers.make(`value${value.id}`, value.isBit ? [0, 1] : WORD, [], () =>
      i64.extend(valueOf(value)),
    );
  }

  private units(value: Value): Integer {
    if (typeof value === 'number') return this.integers.constant(characterOf(value).length);
    return this.integers.make(`units${value.id}`, [1, 2], [], () => i64.extend(unitsOf(value)));
  }

  private failsIf(test: Integer): void {
    this.fails = this.integers.or(this.fails, test);
  }
}

/** How many UTF-16 units printing it adds. */
export function unitsOf(value: Value): Code {
  if (typeof value === 'number') return i32.const(characterOf(value).length);
  return plus(i32.ltUnsigned(plus(valueOf(value), -0x10000), i32.const(0x100000)), 1);
}

/** More than a day of running at the highest speed. */
const MOST_STEPS = 2 ** 51;

type Operator = (integers: Integers, a: Integer, b: Integer) => Integer;
const same: Operator = (integers, a, b) => integers.equal(a, b);
const differ: Operator = (integers, a, b) => integers.not(integers.equal(a, b));

const OPERATORS = new Map<string, Operator>([
  ['==', same],
  ['===', same],
  ['!=', differ],
  ['!==', differ],
  ['<', (integers, a, b) => integers.less(a, b)],
  ['>', (integers, a, b) => integers.less(b, a)],
  ['<=', (integers, a, b) => integers.not(integers.less(b, a))],
  ['>=', (integers, a, b) => integers.not(integers.less(a, b))],
  ['&&', (integers, a, b) => integers.and(a, b)],
  ['||', (integers, a, b) => integers.or(a, b)],
  ['+', (integers, a, b) => integers.add(a, b)],
  ['-', (integers, a, b) => integers.subtract(a, b)],
  ['*', (integers, a, b) => integers.multiply(a, b)],
  ['%', (integers, a, b) => integers.remainder(a, b)],
]);

const BITWISE = new Map([
  ['&', i32.and],
  ['|', i32.or],
  ['^', i32.xor],
  ['<<', i32.shl],
  ['>>', i32.shr],
  ['>>>', i32.shrUnsigned],
]);
