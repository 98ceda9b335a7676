import { noteAllocation } from '../../common/allocation-sampler';
import { itemAt } from '../../common/search';
import { NumberMap } from '../../common/number-map';
import {
  headHash,
  isImplication,
  isUnary,
  mix,
  type Name,
  occurrenceOf,
  sameName,
  type Term,
} from '../terms/term';
import { type Schema, schemasOf } from './metaness';
import { Entry, SchemaSet, type Wanted } from './schema-set';
import type { Theorem } from './theorem';

/**
 * Finds the theorem from which Metaness gives a goal, without trying those of another shape.
 * It is a trie over the metavariables that a schema leaves, then over its parts in reading order.
 * A node splits only when it holds more than one schema.
 */
export class MetanessIndex {
  private readonly root = new Node(new NumberMap());

  constructor(private readonly isLive: Wanted['isLive']) {}

  add(theorem: Theorem, rank: number): void {
    for (const { metavariable } of schemasOf(theorem.term))
      insert(this.root, new Entry(theorem, metavariable, rank), 0);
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

  /** The earliest such theorem that is live, so that a replay gives the same proof. */
  find(goal: Term): Theorem | undefined {
    const node = isImplication(goal) && this.root.edges?.get(metavariablesKey(goal));
    if (!node) return undefined;
    const unread = { term: goal.left, rest: { term: goal.right, rest: undefined } };
    return search(node, unread, { goal, isLive: this.isLive }, undefined);
  }
}

/** It holds the schemas whose keys end here, or a single one whose further keys nothing needs yet. */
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

/** Also bounds the recursion of `insert` and `search`. Schemas that differ only later share a node. */
const MAX_KEYS = 200;
/** With its entry or its table of edges. */
const NODE_BYTES = 160;
const NO_KEY = -1;
const HOLE_KEY = 0;

const fixedKey = (term: Term): number => (term.hash & ~3) | 1;
const headKey = (term: Term): number => (headHash(term) & ~3) | 2;
/** A chain directly around a hole. Its length is left out, since the replacement may lengthen it. */
const chainKey = (term: Term): number => (mix(term.name.hash, 1) & ~3) | 3;

function metavariablesKey({ marks }: Term, without?: Name): number {
  if (!marks) return 0;
  let key = 0;
  for (const { name } of marks) if (!without || !sameName(name, without)) key ^= name.hash;
  return key;
}

function keysOf({ rule, metavariable }: Schema): number[] {
  const keys = [metavariablesKey(rule, metavariable)];
  const isHole = (term: Term): boolean => sameName(term.name, metavariable);
  const pending = [rule.right, rule.left];
  for (let term; keys.length < MAX_KEYS && (term = pending.pop());) {
    if (!term.left || !occurrenceOf(metavariable, term)) keys.push(fixedKey(term));
    else if (isHole(term)) keys.push(HOLE_KEY);
    else if (!term.right && isHole(term.left)) keys.push(chainKey(term));
    else {
      keys.push(headKey(term));
      if (term.right) pending.push(term.right);
      pending.push(term.left);
    }
  }
  return keys;
}

function insert(node: Node, entry: Entry, depth: number, keys = keysOf(entry)): void {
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
  wanted: Wanted,
  best: Theorem | undefined,
): Theorem | undefined {
  if (!node) return best;
  best = node.find(wanted, best);
  const { edges } = node;
  if (!edges || !unread) return best;
  const { term, rest } = unread;
  best = search(edges.get(fixedKey(term)), rest, wanted, best);
  if (!term.marks) best = search(edges.get(HOLE_KEY), rest, wanted, best);
  if (!term.left) return best;
  const inside = { term: term.left, rest: term.right ? { term: term.right, rest } : rest };
  best = search(edges.get(headKey(term)), inside, wanted, best);
  return isUnary(term) ? search(edges.get(chainKey(term)), rest, wanted, best) : best;
}

function isEmpty({ entries, edges }: Node): boolean {
  return entries.length === 0 && !edges?.size;
}
