// Finds the rule from which Metaness gives a goal, without trying rules of another shape. It is a discrimination
// tree: a trie whose paths are schemas, flattened by terms/pattern-code.ts.
//
// A path starts with the set of metavariables that the schema leaves unfilled, since the goal must hold just those.
// The cells of its two sides follow. `Imp(In(#f(0)),Out(#f(1)))` has the path `{}`, CHAIN In, CHAIN Out. A search
// reads the goal part by part, and follows each edge that the part fits: at most one of each kind of cell. An edge that
// only one schema takes leads straight to that schema, so most paths are short.
import { noteAllocation } from '../../common/allocation-sampler';
import { itemAt } from '../../common/search';
import { NumberMap } from '../../common/number-map';
import { canFill, cellKey, cellsOf, CHAIN, FIXED, HEAD, HOLE } from '../terms/pattern-code';
import { isImplication, type Name, sameName, type Term } from '../terms/term';
import { type Schema, schemasOf } from './metaness';
import { IndexedSchema, type MetanessQuery, SchemaSet } from './schema-set';
import type { Theorem } from './theorem';

export class MetanessIndex {
  private readonly root = new Node();

  constructor(private readonly isLive: MetanessQuery['isLive']) {}

  add(theorem: Theorem, rank: number): void {
    for (const { metavariable } of schemasOf(theorem.term))
      insert(this.root, new IndexedSchema(theorem, metavariable, rank), 0);
  }

  remove(theorem: Theorem): void {
    for (const schema of schemasOf(theorem.term)) {
      const keys = keysOf(schema);
      const path = [this.root];
      let next;
      while ((next = path.at(-1)?.edges?.get(keys[path.length - 1] ?? NO_KEY)) instanceof Node)
        path.push(next);
      const last = itemAt(path, path.length - 1);
      if (next) last.edges?.delete(itemAt(keys, path.length - 1));
      else last.remove(theorem, schema);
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

/** A node holds the schemas whose paths end here. */
class Node extends SchemaSet {
  edges: NumberMap<Node | IndexedSchema> | undefined;

  constructor() {
    super();
    noteAllocation(this, NODE_BYTES);
  }
}

/** The parts of a goal that are still to be read. */
interface Unread {
  readonly term: Term;
  readonly rest: Unread | undefined;
}

/** A node's memory, with its list of entries or its table of edges. */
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
  if (key === undefined) {
    node.add(entry);
    return;
  }
  const edges = (node.edges ??= new NumberMap());
  const next = edges.get(key);
  if (!next) edges.set(key, entry);
  else if (next instanceof Node) insert(next, entry, depth + 1, keys);
  else {
    const fork = new Node();
    edges.set(key, fork);
    insert(fork, next, depth + 1);
    insert(fork, entry, depth + 1, keys);
  }
}

function search(
  node: Node | IndexedSchema | undefined,
  unread: Unread | undefined,
  query: MetanessQuery,
  best: Theorem | undefined,
): Theorem | undefined {
  if (!node) return best;
  if (node instanceof IndexedSchema) return node.find(query, best);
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
