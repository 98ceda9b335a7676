// The refactorings between `Imp a b` and `Imp(a,b)`.
import type { Edit } from '../../common/edits';
import type { Span } from '../../common/source';
import { expressionsIn, type ProgramIndex } from '../program-index';
import type { Token } from '../syntax/tokens';
import type { Expression, Statement } from '../syntax/tree';

/** Writes out the parentheses that a valid statement leaves out. */
export function addParentheses(statement: Statement): Edit[] {
  // Operands go first, so that where two edits meet, an inner `)` comes before the outer comma.
  return [...expressionsIn(statement)]
    .reverse()
    .filter((expression) => takesOperands(expression) && !expression.open)
    .flatMap((expression) => punctuate(expression, '(', ',', ')'));
}

/**
 * Drops the parentheses of a valid statement that neither set an arity nor end a `+`. In a file that several programs
 * share, only that file can be relied on to set an arity.
 */
export function dropParentheses(index: ProgramIndex, statement: Statement, isShared: boolean): Edit[] {
  const expressions = [...expressionsIn(statement)];
  const counts = (place: Span): boolean => !isShared || place.file === statement.file;
  const isSet = namesSetElsewhere(index, new Set(expressions.map(({ head }) => head)), counts);
  return expressions.flatMap((expression) => {
    const { head, open, operands, file, end } = expression;
    if (!takesOperands(expression) || !open) return [];
    const setsArity = !isSet.has(head.text);
    isSet.add(head.text);
    if (setsArity || operands.some(endsInRepeat)) return [];
    return punctuate(expression, ' ', ' ', /^$|[\s),;\]]/.test(file.text.charAt(end)) ? '' : ' ');
  });
}

function takesOperands({ kind, operands }: Expression): boolean {
  return kind !== 'repeat' && operands.length > 0;
}

/** Replaces what stands before, between and after the operands. */
function punctuate(
  { file, head, operands, end }: Expression,
  before: string,
  between: string,
  after: string,
): Edit[] {
  const starts = [head, ...operands].map((part) => part.end);
  return starts.map((start, at) => ({
    span: { file, start, end: operands[at]?.start ?? end },
    text: at === 0 ? before : at < operands.length ? between : after,
  }));
}

function namesSetElsewhere(
  { program, statements }: ProgramIndex,
  here: ReadonlySet<Token>,
  counts: (place: Span) => boolean,
): Set<string> {
  const names = new Set<string>();
  for (const [name, { setBy, place }] of program.vocabulary.arities) {
    if (setBy !== 'parentheses' && (!place || setBy === 'macro' || counts(place))) names.add(name);
  }
  for (const { statement } of statements) {
    for (const { head, open, kind } of expressionsIn(statement)) {
      const sets = kind === 'repeat' || (open !== undefined && !open.faulty && open.commas < 2);
      if (sets && !here.has(head) && counts(head)) names.add(head.text);
    }
  }
  return names;
}

/** A `+` takes every operand up to the next comma or `)`. */
function endsInRepeat(expression: Expression): boolean {
  let last: Expression | undefined = expression;
  while (last && last.kind !== 'repeat' && !last.open) last = last.operands.at(-1);
  return last?.kind === 'repeat';
}
