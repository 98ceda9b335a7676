// Turns a parsed watch expression into a closure that evaluates it.

import { UserError } from './errors';
import { codePointOf, type Formula, type Value } from './formula';
import { quoted } from './wording';

export type Evaluator = () => Value;

/** What the names in a formula mean. */
export interface WatchNames {
  readonly values: ReadonlyMap<string, Evaluator>;
  readonly lists: ReadonlyMap<string, (index: number) => Value>;
  /** Each gets its argument when the formula is compiled, so that a bad argument is reported at once. */
  readonly functions: ReadonlyMap<string, (text: string) => Evaluator>;
}

/** Throws a `UserError` for an unknown name or operator. The evaluator throws one for a bad operand. */
export function compileFormula(formula: Formula, names: WatchNames): Evaluator {
  const compile = (part: Formula): Evaluator => compileFormula(part, names);
  switch (formula.kind) {
    case 'literal':
      return () => formula.value;
    case 'name':
      return names.values.get(formula.name) ?? unknownName(formula.name, names);
    case 'index': {
      const list = names.lists.get(formula.name) ?? unknownName(`${formula.name}[…]`, names);
      const index = compile(formula.index);
      return () => list(toIndex(index()));
    }
    case 'call':
      return (names.functions.get(formula.name) ?? unknownName(`${formula.name}(…)`, names))(formula.text);
    case 'unary': {
      const apply = UNARY.get(formula.operator) ?? unknownOperator(formula.operator);
      const operand = compile(formula.operand);
      return () => apply(operand());
    }
    case 'binary':
      return compileBinary(formula.operator, compile(formula.left), compile(formula.right));
    case 'choice': {
      const [test, yes, no] = [compile(formula.test), compile(formula.yes), compile(formula.no)];
      return () => (test() ? yes() : no());
    }
  }
}

/** How each name is written, for help and completion. */
export function spellings({ values, lists, functions }: WatchNames): string[] {
  return [
    ...values.keys(),
    ...[...lists.keys()].map((name) => `${name}[0]`),
    ...[...functions.keys()].map((name) => `${name}("…")`),
  ];
}

export function toNumber(value: Value): number {
  if (typeof value !== 'string') return Number(value);
  const codePoint = codePointOf(value);
  if (codePoint === undefined) throw new UserError(`The text ${quoted(value)} is not a number.`);
  return codePoint;
}

const UNARY = new Map<string, (value: Value) => Value>([
  ['!', (value) => !value],
  ['-', (value) => 0 - toNumber(value)],
  ['+', toNumber],
  ['~', (value) => ~toNumber(value)],
]);

export const ON_NUMBERS = new Map<string, (a: number, b: number) => Value>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['**', (a, b) => a ** b],
  ['/', (a, b) => a / divisor(b)],
  ['%', (a, b) => a % divisor(b)],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b) => a << b],
  ['>>', (a, b) => a >> b],
  ['>>>', (a, b) => a >>> b],
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

function compileBinary(operator: string, left: Evaluator, right: Evaluator): Evaluator {
  if (operator === '&&') return () => Boolean(left() && right());
  if (operator === '||') return () => Boolean(left() || right());
  if (operator === '==' || operator === '===') return () => same(left(), right());
  if (operator === '!=' || operator === '!==') return () => !same(left(), right());
  const apply = ON_NUMBERS.get(operator) ?? unknownOperator(operator);
  return () => apply(toNumber(left()), toNumber(right()));
}

// A text of one character equals its code point, so `output == 'H'` and `top == "H"` both work.
function same(a: Value, b: Value): boolean {
  if (typeof a === typeof b) return a === b;
  const numeric = (value: Value): number | undefined =>
    typeof value === 'string' ? codePointOf(value) : Number(value);
  return numeric(a) === numeric(b);
}

function divisor(value: number): number {
  if (value === 0) throw new UserError('Division by zero.');
  return value;
}

export function toIndex(value: Value): number {
  const index = toNumber(value);
  if (Number.isInteger(index) && index >= 0) return index;
  throw new UserError(`An index is a whole number from 0 up, and ${index} is not.`);
}

function unknownName(name: string, names: WatchNames): never {
  throw new UserError(`Unknown name ${quoted(name)}. The names are: ${spellings(names).join(', ')}.`);
}

function unknownOperator(operator: string): never {
  throw new UserError(`The operator ${quoted(operator)} is not supported.`);
}
