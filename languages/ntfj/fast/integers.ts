// Integer expressions for compiled conditions, with value numbering and range analysis: each distinct expression is
// made once, and one that its bounds decide becomes a constant. If `top` is known to be a bit, `top == 7` is just 0.

import { type Code, get, i32, i64, select, set } from './wasm';

/** A 64-bit integer that compiled code can work out, with bounds. Equal bounds make it a constant. */
export interface Integer {
  readonly id: number;
  readonly min: number;
  readonly max: number;
  readonly operands: readonly Integer[];
  readonly emit: (...operands: Code[]) => Code;
}

export const WORD = [-(2 ** 31), 2 ** 31 - 1] as const;

/** Thrown for a formula whose value may not be an integer that JavaScript holds exactly. */
export class NotCompilable extends Error {}

export class Integers {
  private readonly known = new Map<string | number, Integer>();
  private readonly opposites = new Map<Integer, Integer>();
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  get size(): number {
    return this.known.size;
  }

  constant(value: number): Integer {
    if (!Number.isSafeInteger(value)) throw new NotCompilable();
    return this.known.get(value) ?? this.intern(value, value + 0, value + 0, [], () => i64.const(value));
  }

  /** Two integers with the same `name` and operands are the same object. */
  make(
    name: string,
    [min, max]: readonly [number, number],
    operands: Integer[],
    emit: Integer['emit'],
  ): Integer {
    if (min === max) return this.constant(min);
    if (Math.max(-min, max) > Number.MAX_SAFE_INTEGER) throw new NotCompilable();
    return this.intern(`${name} ${operands.map(({ id }) => id).join()}`, min, max, operands, emit);
  }

  add(a: Integer, b: Integer): Integer {
    if (a === this.zero || b === this.zero) return a === this.zero ? b : a;
    return this.make('+', [a.min + b.min, a.max + b.max], [a, b], i64.add);
  }

  subtract(a: Integer, b: Integer): Integer {
    return b === this.zero ? a : this.make('-', [a.min - b.max, a.max - b.min], [a, b], i64.sub);
  }

  multiply(a: Integer, b: Integer): Integer {
    if (b === this.one) return a;
    const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
    return this.make('*', [Math.min(...corners), Math.max(...corners)], [a, b], i64.mul);
  }

  /** The remainder by 0 is 0, where the instruction would trap. */
  remainder(a: Integer, b: Integer): Integer {
    const divisor = this.choose(this.not(b), this.one, b);
    if (isConstant(a) && isConstant(divisor)) return this.constant(a.min % divisor.min);
    const most = Math.max(-divisor.min, divisor.max) - 1;
    const bounds = [Math.max(-most, Math.min(0, a.min)), Math.min(most, Math.max(0, a.max))] as const;
    return this.make('%', bounds, [a, divisor], i64.rem);
  }

  equal(a: Integer, b: Integer): Integer {
    if (a === b) return this.one;
    if (a.max < b.min || b.max < a.min) return this.zero;
    if (isTruth(a) && isConstant(b)) return b === this.one ? a : this.not(a);
    return this.make('==', [0, 1], [a, b], (x, y) => i64.extendUnsigned(i64.eq(x, y)));
  }

  less(a: Integer, b: Integer): Integer {
    if (isTruth(a) && isTruth(b) && a !== b) return this.and(this.not(a), b);
    const bounds = [Number(a.max < b.min), Number(a.min < b.max && a !== b)] as const;
    return this.make('<', bounds, [a, b], (x, y) => i64.extendUnsigned(i64.lt(x, y)));
  }

  not(a: Integer): Integer {
    if (!isTruth(a)) return this.equal(a, this.zero);
    const opposite =
      this.opposites.get(a) ?? this.make('!', [1 - a.max, 1 - a.min], [a], (x) => i64.xor(x, i64.const(1)));
    this.opposites.set(opposite, a);
    return opposite;
  }

  truth(a: Integer): Integer {
    return isTruth(a) ? a : this.not(this.not(a));
  }

  and(first: Integer, second: Integer): Integer {
    const [a, b] = [this.truth(first), this.truth(second)];
    if (a === this.one || b === this.one || a === b) return a === this.one ? b : a;
    return this.make('&&', [0, a.max * b.max], [a, b], i64.and);
  }

  or(first: Integer, second: Integer): Integer {
    const [a, b] = [this.truth(first), this.truth(second)];
    if (a === this.zero || b === this.zero || a === b) return a === this.zero ? b : a;
    return this.make('||', [Math.max(a.min, b.min), 1], [a, b], i64.or);
  }

  choose(test: Integer, yes: Integer, no: Integer): Integer {
    const truth = this.truth(test);
    if (isConstant(truth) || yes === no) return truth === this.zero ? no : yes;
    const bounds = [Math.min(yes.min, no.min), Math.max(yes.max, no.max)] as const;
    return this.make('?', bounds, [truth, yes, no], (is, x, y) => select(i32.wrap(is), x, y));
  }

  private intern(
    key: string | number,
    min: number,
    max: number,
    operands: Integer[],
    emit: Integer['emit'],
  ): Integer {
    const integer = this.known.get(key) ?? { id: this.known.size, min, max, operands, emit };
    this.known.set(key, integer);
    return integer;
  }
}

export function isConstant({ min, max }: Integer): boolean {
  return min === max;
}

/** The code of `root`, and how many 64-bit locals from `firstLocal` on it takes for the parts that it uses twice. */
export function emitInteger(root: Integer, firstLocal: number): { code: Code; locals: number } {
  const uses = new Map([[root, 1]]);
  for (const { operands } of uses.keys())
    operands.forEach((each) => uses.set(each, (uses.get(each) ?? 0) + 1));
  const codes = new Map<Integer, Code>();
  const assignments: Code[] = [];
  // An integer is made after its operands, so their ids are lower.
  for (const integer of [...uses.keys()].sort((a, b) => a.id - b.id)) {
    const code = integer.emit(...integer.operands.map((operand) => codes.get(operand) ?? []));
    const isShared = uses.get(integer) !== 1 && !isConstant(integer);
    codes.set(integer, isShared ? get(firstLocal + assignments.length) : code);
    if (isShared) assignments.push(set(firstLocal + assignments.length, code));
  }
  return { code: [assignments, codes.get(root) ?? []], locals: assignments.length };
}

function isTruth({ min, max }: Integer): boolean {
  return min >= 0 && max <= 1;
}
