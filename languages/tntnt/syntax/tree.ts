// The syntax tree: statements and expressions as they are written, with their places in the text.
import type { Span } from '../../common/source';
import type { Token } from './tokens';

/** The names of a `$n` command. */
export interface Numerals {
  readonly successor: string;
  readonly zero: string;
}

export type ExpressionKind =
  | 'name'
  | 'macro'
  | 'numeral'
  /** `+Op a b c`; `head` is `Op`. */
  | 'repeat'
  /** `[program]`; `head` is the `[`. */
  | 'quote'
  | 'counter'
  | 'each'
  | 'parameter'
  | 'wildcard';

/** An expression as written. On a line with errors, `operands` can be fewer or more than the arity. */
export interface Expression extends Span {
  readonly kind: ExpressionKind;
  end: number;
  readonly head: Token;
  /** The `(` after the head, when the parentheses are written. */
  readonly open: Token | undefined;
  operands: Expression[];
  /** The `$n` in force where it is written. */
  readonly numerals: Numerals | undefined;
  /** What `head` stands for, in a `macro` or a `repeat`. */
  readonly macro: MacroDefinition | undefined;
  /** The inside of a `quote`. */
  readonly statements: Statement[] | undefined;
}

export type Statement = ProofLine | MacroDefinition | CommandStatement;

interface HoldsExpression extends Span {
  end: number;
  expression: Expression | undefined;
  /** What is left over after `expression` or an operand is complete. Each is an error. */
  readonly extras: Expression[];
  /** False if it has an error, or uses a macro that has one. */
  valid: boolean;
}

export interface ProofLine extends HoldsExpression {
  readonly kind: 'proof';
  /** The `$t(n)`. */
  life: Token | undefined;
  /** It has no macro and no `[...]`, so it expands to no more than is written. */
  plain: boolean;
}

export interface MacroDefinition extends HoldsExpression {
  readonly kind: 'macro';
  readonly name: Token;
  readonly arity: number;
}

export interface CommandStatement extends Span {
  readonly kind: 'numerals' | 'include';
  readonly token: Token;
}

export function proofLinesOf(statements: readonly Statement[]): ProofLine[] {
  return statements.filter((statement) => statement.kind === 'proof');
}

/** The expressions written directly in a statement. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind !== 'proof' && statement.kind !== 'macro') return [];
  return statement.expression ? [statement.expression, ...statement.extras] : statement.extras;
}

export function childrenOf(expression: Expression): readonly Expression[] {
  return expression.statements?.flatMap(expressionsOf) ?? expression.operands;
}

/** Every expression at and under `roots`, parents first, without recursion. */
export function* descendants(roots: readonly Expression[], children = childrenOf): Generator<Expression> {
  const pending = roots.toReversed();
  for (let expression; (expression = pending.pop());) {
    yield expression;
    for (const child of children(expression).toReversed()) pending.push(child);
  }
}
