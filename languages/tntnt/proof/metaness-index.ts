// Finds the rule from which Metaness gives a goal, without trying rules of another shape. It is a discrimination
// tree: a trie whose paths are schemas, flattened by terms/pattern-code.ts.
//
// A path starts with the set of metavariables that the schema leaves unfilled, since the goal must hold just those.
// The cells of its two sides follow. `Imp(In(#f(0)),Out(#f(1)))` has the path `{}`, CHAIN In, CHAIN Out. A search
// reads the goal part by part, and follows each edge that the part fits: at most one of each kind of cell. A leaf is
// split only when a second schema comes to it, so most paths are short.
import { noteAllocation } from '../../common/allocation-sampler';
import { itemAt } from '../../common/search';
import { NumberMap } from '../../common/number-map';
import { canFill, cellKey, cellsOf, CHAIN, FIXED, HEAD, HOLE } from '../terms/pattern-code';
import { isImplication, type Name, sameName, type Term } from '../terms/term';
import { type Schema, schemasOf } from './metaness';
import { IndexedSchema, SchemaSet, type MetanessQuery } from './schema-set';
import type { Theorem } from './theorem';

export class MetanessIndex {
  private readonly root = new Node(new NumberMap());

  constructor(private readonly isLive: MetanessQuery['isLive']) {}

  add(theorem: Theorem, rank: number): void {
    for (const { metavariable } of schemasOf(theorem.term))
      insert(this.root, new IndexedSchema(theorem, metavariable, rank), 0);
  }

  remove(theorem: Theorem): void {
    for (const schema of schemasOf(theorem.term)) {
      const keys = keysOf(schema);
      const path = [this.root];
      for (let next; (next = path.at(-1)?.edges?.get(keys[path.length - 1] ?? NO_KEY));) path.push(next);
      itemAt(path, path.length - 1).remove(theorem, schema);
      for (let depth = path.length - 1; depth > 0 && isEmpty(itemAt(path, depth)); depth--) {
        itemAt(path, depth - 1).edges?.delete(itemAt(keys, depth - 1));
      }
    }
  }

  /** The earliest live theorem that gives the goal, so that a replay gives the same proof. */
  find(goal: Term): Theorem | undefined {
    const node = isImplication(goal) && this.root.edges?.get(metavariablesKey(goal));
    if (!node) return undefined;
    const unread = { term: goal.left, rest: { term: goal.right, rest: undefined } };
    return search(node, unread, { goal, isLive: this.isLive }, undefined);
  }
}

/** A node holds the schemas whose paths end here. A leaf may instead hold one whose path goes on. */
class Node extends SchemaSet {
  constructor(public edges?: NumberMap<Node>) {
    super();
    noteAllocation(this, NODE_BYTES);
  }
}

/** The parts of a goal that are still to be read. */
interface Unread {
  readonly term: Term;
  readonly rest: Unread | undefined;
}

/** A node's memory, with its entry or its table of edges. */
const NODE_BYTES = 160;
const NO_KEY = -1;

function metavariablesKey({ marks }: Term, without?: Name): number {
  if (!marks) return 0;
  let key = 0;
  for (const { name } of marks) if (!without || !sameName(name, without)) key ^= name.hash;
  return key;
}

/** The path of a schema in the trie. `cellsOf` bounds its length, and so the recursion of `insert` and `search`. */
function keysOf({ rule, metavariable }: Schema): number[] {
  const keys = [metavariablesKey(rule, metavariable)];
  for (const { kind, part } of cellsOf([rule.left, rule.right], metavariable)) keys.push(cellKey(kind, part));
  return keys;
}

function insert(node: Node, entry: IndexedSchema, depth: number, keys = keysOf(entry)): void {
  const key = keys[depth];
  if (key !== undefined && !node.edges && node.entries.length > 0) {
    node.edges = new NumberMap();
    for (const earlier of [...node.entries]) {
      node.remove(earlier.theorem, earlier);
      insert(node, earlier, depth);
    }
  }
  if (key === undefined || !node.edges) {
    node.add(entry);
    return;
  }
  const child = node.edges.get(key) ?? new Node();
  node.edges.set(key, child);
  insert(child, entry, depth + 1, keys);
}

function search(
  node: Node | undefined,
  unread: Unread | undefined,
  query: MetanessQuery,
  best: Theorem | undefined,
): Theorem | undefined {
  if (!node) return best;
  best = node.find(query, best);
  const { edges } = node;
  if (!edges || !unread) return best;
  const { term, rest } = unread;
  best = search(edges.get(cellKey(FIXED, term)), rest, query, best);
  if (canFill(HOLE, term)) best = search(edges.get(cellKey(HOLE, term)), rest, query, best);
  if (canFill(CHAIN, term)) best = search(edges.get(cellKey(CHAIN, term)), rest, query, best);
  if (!term.left) return best;
  const inside = { term: term.left, rest: term.right ? { term: term.right, rest } : rest };
  return search(edges.get(cellKey(HEAD, term)), inside, query, best);
}

function isEmpty({ entries, edges }: Node): boolean {
  return entries.length === 0 && !edges?.size;
}
