import type { Formula } from '../../common/formula';
import { FINAL_STEP_OFFSET, Register, type RingAccess } from './layout';
import { type Code, get, i32, i64, select } from './wasm';

/**
 * A breakpoint's condition as code, so that a false one inside a hot loop costs almost nothing.
 * Undefined unless every part is an integer that a watch would compute exactly, and that cannot fail.
 */
export function emitCondition(formula: Formula, site: number, ring: RingAccess): Code | undefined {
  const integer = emit(formula, site, ring);
  return integer && isTrue(integer);
}

/** Code for a 64-bit integer, and a bound on its size. */
interface Integer {
  readonly code: Code;
  readonly bound: number;
}

const word = (code: Code): Integer => ({ code: i64.extend(code), bound: 2 ** 31 });
const truth = (code: Code): Integer => ({ code: i64.extend(code), bound: 1 });
const isTrue = ({ code }: Integer): Code => i32.eqz(i64.eqz(code));

type Operator = (a: Integer, b: Integer) => Integer;
type Instruction = (a: Code, b: Code) => Code;
const comparison =
  (instruction: Instruction): Operator =>
  (a, b) =>
    truth(instruction(a.code, b.code));
const bitwise =
  (instruction: Instruction): Operator =>
  (a, b) =>
    word(instruction(i32.wrap(a.code), i32.wrap(b.code)));

const OPERATORS = new Map<string, Operator>([
  ['==', comparison(i64.eq)],
  ['===', comparison(i64.eq)],
  ['!=', comparison(i64.ne)],
  ['!==', comparison(i64.ne)],
  ['<', comparison(i64.lt)],
  ['<=', comparison(i64.le)],
  ['>', comparison(i64.gt)],
  ['>=', comparison(i64.ge)],
  ['&', bitwise(i32.and)],
  ['|', bitwise(i32.or)],
  ['^', bitwise(i32.xor)],
  ['<<', bitwise(i32.shl)],
  ['>>', bitwise(i32.shr)],
  ['&&', (a, b) => truth(i32.and(isTrue(a), isTrue(b)))],
  ['||', (a, b) => truth(i32.or(isTrue(a), isTrue(b)))],
  ['+', (a, b) => ({ code: i64.add(a.code, b.code), bound: a.bound + b.bound })],
  ['-', (a, b) => ({ code: i64.sub(a.code, b.code), bound: a.bound + b.bound })],
  ['*', (a, b) => ({ code: i64.mul(a.code, b.code), bound: a.bound * b.bound })],
  ['%', (a, b) => ({ code: i64.rem(a.code, b.code), bound: b.bound })],
]);

/** More than a day of running at the highest speed. */
const MOST_STEPS = 2 ** 51;

function emit(formula: Formula, site: number, ring: RingAccess): Integer | undefined {
  switch (formula.kind) {
    case 'literal': {
      const value = typeof formula.value === 'string' ? NaN : Number(formula.value);
      return Number.isSafeInteger(value) ? { code: i64.const(value), bound: Math.abs(value) } : undefined;
    }
    case 'name':
      return emitName(formula.name, site, ring);
    case 'index': {
      const index = constantOf(formula.index);
      return formula.name === 'stack' && index !== undefined && index < 2 ** 30
        ? stackValue(index, ring)
        : undefined;
    }
    case 'unary': {
      const operand = emit(formula.operand, site, ring);
      if (!operand) return undefined;
      if (formula.operator === '!') return truth(i64.eqz(operand.code));
      return formula.operator === '-' ? { ...operand, code: i64.sub(i64.const(0), operand.code) } : undefined;
    }
    case 'binary': {
      if (formula.operator === '%' && !constantOf(formula.right)) return undefined;
      const [a, b] = [emit(formula.left, site, ring), emit(formula.right, site, ring)];
      const result = a && b && OPERATORS.get(formula.operator)?.(a, b);
      return result && result.bound <= Number.MAX_SAFE_INTEGER ? result : undefined;
    }
    default:
      return undefined;
  }
}

function emitName(name: string, site: number, ring: RingAccess): Integer | undefined {
  if (name === 'top') return stackValue(0, ring);
  if (name === 'depth') return word(get(Register.depth));
  if (name === 'ip') return word(i32.const(site));
  if (name !== 'steps') return undefined;
  return {
    code: i64.sub(i64.loadFloat(FINAL_STEP_OFFSET), i64.extend(get(Register.stepsLeft))),
    bound: MOST_STEPS,
  };
}

function stackValue(index: number, ring: RingAccess): Integer {
  return word(select(i32.gt(get(Register.depth), i32.const(index)), ring.belowTop(index), i32.const(0)));
}

/** A literal is never negative: a minus sign is an operator. */
function constantOf(formula: Formula): number | undefined {
  return formula.kind === 'literal' && Number.isInteger(formula.value) ? Number(formula.value) : undefined;
}
