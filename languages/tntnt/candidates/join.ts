// A symmetric hash join of theorems and patterns for `$a`: a new pattern finds the theorems that fit it, and a new
// theorem finds the patterns that it fits.
//
// A pattern's *outline* is its shape without the values of its fixed parts. `Add(?,3)` and `Add(?,4)` share the
// outline `Add(hole,fixed)`, and differ in their *key*, a hash of those values. The rules of one program have few
// outlines, so each outline gets a hash table. The theorem `Add(1,3)` goes into that table under the key of
// `Add(?,3)`.
import { MultiMap } from '../../common/multi-map';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { ANY_NUMBER } from '../terms/align';
import {
  canFill,
  cellKey,
  type CellKind,
  cellsOf,
  FIXED,
  HEAD,
  HOLE,
  pushOperands,
} from '../terms/pattern-code';
import { equal, mix, type Term } from '../terms/term';
import type { Work } from './verdicts';
import type { SourcePattern } from './open-line';

/**
 * The theorems, and the uses of rules, that share a key and so may fit each other. The caller deletes stale entries
 * as it meets them.
 */
export interface Bucket<Item extends object> {
  readonly key: number;
  readonly theorems: MultiMap<Theorem>;
  readonly uses: MultiMap<Item>;
}

/** `Item` is what the caller stores for a pattern. */
export class Join<Item extends object> {
  private readonly tables: Table<Item>[] = [];

  constructor(private readonly list: TheoremList) {}

  /** Call it for each theorem of a delta before `bucketFor`. Returns the buckets in which the theorem meets a use. */
  addTheorem(theorem: Theorem): Bucket<Item>[] {
    const buckets: Bucket<Item>[] = [];
    for (const { outline, theorems, uses } of this.tables) {
      const key = keyOf(theorem.term, outline);
      if (key === undefined) continue;
      if (!isWhole(outline)) theorems.add(key, theorem);
      if (uses.count(key) > 0) buckets.push({ key, theorems, uses });
    }
    return buckets;
  }

  *bucketFor(wanted: SourcePattern): Work<Bucket<Item>> {
    let { outline, key } = outlineOf(wanted);
    if (this.tables.length >= MAX_TABLES && !this.tableOf(outline)) [outline, key] = [[], 0];
    let table = this.tableOf(outline);
    if (!table) {
      this.tables.push((table = { outline, theorems: new MultiMap(), uses: new MultiMap() }));
      for (const theorem of isWhole(outline) ? [] : this.list.inOrder()) {
        const own = keyOf(theorem.term, outline);
        if (own !== undefined) table.theorems.add(own, theorem);
        yield;
      }
    }
    if (!isWhole(outline)) return { key, theorems: table.theorems, uses: table.uses };
    // The list has its own index of whole terms.
    const theorems = new MultiMap<Theorem>();
    const only = this.list.find(wanted.pattern);
    if (only) theorems.add(key, only);
    return { key, theorems, uses: table.uses };
  }

  private tableOf(outline: Outline): Table<Item> | undefined {
    return this.tables.find(
      ({ outline: own }) =>
        own.length === outline.length && own.every((cell, index) => cell === outline[index]),
    );
  }
}

/** One `outlineCell` for each cell of a pattern. A term may hold anything past its end. */
type Outline = readonly number[];

interface Table<Item extends object> {
  readonly outline: Outline;
  readonly theorems: MultiMap<Theorem>;
  readonly uses: MultiMap<Item>;
}

/** Further patterns share the empty outline, which every theorem fits. */
const MAX_TABLES = 32;
/** In an outline, a `HOLE` that only a number can fill. */
const NUMBER = 4 | HOLE;

/** A cell as an outline holds it: the kind in the low two bits and, for a head or a chain, its name above them. */
function outlineCell(kind: CellKind, { name }: Term): number {
  return kind === HOLE || kind === FIXED ? kind : (name.hash & ~3) | kind;
}

/** The pattern has no hole, so only one term fits it. */
function isWhole(outline: Outline): boolean {
  return outline[0] === FIXED;
}

function outlineOf({ pattern, hole }: SourcePattern): { outline: Outline; key: number } {
  const cells = cellsOf([pattern], hole);
  return {
    outline: cells.map(({ kind, part }) =>
      equal(ANY_NUMBER, part) && kind === HOLE ? NUMBER : outlineCell(kind, part),
    ),
    key: cells.reduce((key, { kind, part }) => mix(key, cellKey(kind, part)), 0),
  };
}

/** The key of the patterns of this outline that the term may fit. Undefined if it fits none. */
function keyOf(term: Term, outline: Outline): number | undefined {
  let key = 0;
  const pending = [term];
  for (const cell of outline) {
    const kind = (cell & 3) as CellKind;
    const part = pending.pop();
    if (!part || !canFill(kind, part)) return undefined;
    if (cell === NUMBER ? part.right || part.left?.left : cell !== outlineCell(kind, part)) return undefined;
    key = mix(key, cellKey(kind, part));
    if (kind === HEAD) pushOperands(part, pending);
  }
  return key;
}
