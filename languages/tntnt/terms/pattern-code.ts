// Flattens a pattern (a term with holes) to a list of cells in preorder, the usual key of a term index.
// proof/metaness-index.ts makes the cells the path of a trie, and candidates/join.ts hashes them.
//
// With `#f` as the hole, `Imp(Add(#f(0),2),S(#f(0)))` is:
//
//     HEAD Imp   HEAD Add   HOLE   FIXED 2   CHAIN S
//
// A term is read against the cells in the same order, and only a HEAD goes on into the operands. Keys are hashes,
// so an index gives a superset of the matches, and its caller checks each.
import { headHash, isUnary, type Name, occurrenceOf, sameName, type Term } from './term';

/** Any expression without a `#`. */
export const HOLE = 0;
/** A whole part that has no hole in it. */
export const FIXED = 1;
/** A name with a hole somewhere below it. The cells of its operands follow. */
export const HEAD = 2;
/** A chain directly around a hole. Its length is left out, since the filling may lengthen it. */
export const CHAIN = 3;
export type CellKind = typeof HOLE | typeof FIXED | typeof HEAD | typeof CHAIN;

export interface PatternCell {
  readonly kind: CellKind;
  readonly part: Term;
}

/** Past so many cells, a pattern is taken to fit anything. */
const MAX_CELLS = 200;

/** The cells of `parts`, one after another. Each application of `hole` is a hole. */
export function cellsOf(parts: readonly Term[], hole: Name): PatternCell[] {
  const cells: PatternCell[] = [];
  const pending = parts.toReversed();
  for (let part; cells.length < MAX_CELLS && (part = pending.pop());) {
    const kind = kindOf(part, hole);
    cells.push({ kind, part });
    if (kind === HEAD) pushOperands(part, pending);
  }
  return cells;
}

/** So that popping `pending` goes on in preorder. */
export function pushOperands({ left, right }: Term, pending: Term[]): void {
  if (right) pending.push(right);
  if (left) pending.push(left);
}

/** Whether a part of a term has the form that a cell of this kind needs. If so, their keys decide. */
export function canFill(kind: CellKind, part: Term): boolean {
  if (kind === HOLE) return !part.marks;
  if (kind === CHAIN) return isUnary(part) && !part.left.marks;
  return kind === FIXED || part.left !== undefined;
}

/** The same for a cell and for each part that fits it. The low two bits are the kind. */
export function cellKey(kind: CellKind, part: Term): number {
  if (kind === HOLE) return HOLE;
  const hash = kind === FIXED ? part.hash : kind === HEAD ? headHash(part) : part.name.hash;
  return (hash & ~3) | kind;
}

function kindOf(part: Term, hole: Name): CellKind {
  if (!part.left || !occurrenceOf(hole, part)) return FIXED;
  if (sameName(part.name, hole)) return HOLE;
  return !part.right && sameName(part.left.name, hole) ? CHAIN : HEAD;
}
