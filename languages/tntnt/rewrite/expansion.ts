// Expands any expression of a program on request, for hovers and refactorings.
import { UserError } from '../../common/errors';
import type { PlacedStatement, ProgramIndex } from '../program-index';
import { Expander } from '../syntax/expander';
import type { Form } from '../syntax/forms';
import type { Expression } from '../syntax/tree';

/** Undefined where there are errors, or where a macro's `$1` or `$2` is still to be filled in. */
export function expandedFormOf(
  { program }: ProgramIndex,
  { top }: PlacedStatement,
  expression: Expression,
): Form | undefined {
  if (top.kind === 'macro' ? !top.valid || top.arity > 0 : top.kind !== 'proof' || !top.valid)
    return undefined;
  if (top.kind === 'proof' && top.expression === expression) return program.expander.expand(expression);
  try {
    // The program's own expander has a budget, which hovering must not use up.
    return new Expander(program.vocabulary.macros.values()).expand(expression);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
