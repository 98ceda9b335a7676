// Signature help for TNTNT: which operand of which name the cursor is in.
import {
  expressionsIn,
  statementAt,
  type TntntDocument,
  tokensOf,
} from '../../languages/tntnt/program-index';
import type { Expression } from '../../languages/tntnt/syntax/tree';
import type { Signature } from '../language';
import { describeName } from './words';

/** The innermost name whose operands the cursor is among, with or without parentheses. */
export function signature(document: TntntDocument, offset: number): Signature | undefined {
  const { index, file } = document;
  const placed = statementAt(document, offset);
  if (!placed) return undefined;
  // White space before the cursor still belongs to an expression that waits for more.
  const written = file.text.slice(0, offset).trimEnd().length;

  for (const expression of [...expressionsIn(placed.statement)].reverse()) {
    const { head, kind, open } = expression;
    const arity =
      kind === 'name' || kind === 'macro' ? index.program.vocabulary.arities.get(head.text) : undefined;
    if (!arity?.arity) continue;
    const active = open
      ? commasBefore(document, expression, offset, written)
      : bareOperandAt(expression, offset, written);
    if (active === undefined || (!open && active >= arity.arity)) continue;
    const parameters = (kind === 'macro' ? ['$1', '$2'] : ['first', 'second']).slice(0, arity.arity);
    const prose = [describeName(head.text, arity, file)];
    return { name: head.text, parameters, active: Math.min(active, arity.arity - 1), prose };
  }
  return undefined;
}

function commasBefore(
  document: TntntDocument,
  { open }: Expression,
  offset: number,
  written: number,
): number | undefined {
  if (!open?.closer || offset < open.end || written > open.closer.start) return undefined;
  let commas = 0;
  let skipTo = open.end;
  for (const { kind, start, end, closer } of tokensOf(document)) {
    if (end > offset) break;
    if (start < skipTo) continue;
    if (kind === ',') commas++;
    skipTo = closer?.end ?? end;
  }
  return commas;
}

function bareOperandAt(
  { head, end, operands }: Expression,
  offset: number,
  written: number,
): number | undefined {
  return offset > head.end && written <= end
    ? operands.filter((operand) => operand.end < offset).length
    : undefined;
}
