import { firstIndexWhere, itemAt } from '../../common/search';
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
import { replacementFor, type Schema, schemasOf } from './metaness';
import type { Theorem } from './theorem';

/**
 * Finds the theorem from which Metaness gives a goal, without trying those of another shape.
 * It is a trie over the metavariables that a schema leaves, then over its parts in reading order.
 * A node splits only when it holds more than one schema.
 */
export class MetanessIndex {
  private readonly root: Node = { entries: [], edges: new NumberMap() };

  add(theorem: Theorem): void {
    for (const schema of schemasOf(theorem.term)) insert(this.root, { schema, theorem }, 0);
  }

  remove(theorem: Theorem): void {
    for (const schema of schemasOf(theorem.term)) {
      const keys = keysOf(schema);
      const path = [this.root];
      for (let next; (next = path.at(-1)?.edges?.get(keys[path.length - 1] ?? NO_KEY));) path.push(next);
      const { entries } = itemAt(path, path.length - 1);
      const index = positionOf(entries, theorem.order);
      const own = entries.findIndex(
        (entry, at) => at >= index && sameName(entry.schema.metavariable, schema.metavariable),
      );
      entries.splice(own, 1);
      for (let depth = path.length - 1; depth > 0 && isEmpty(itemAt(path, depth)); depth--) {
        itemAt(path, depth - 1).edges?.delete(itemAt(keys, depth - 1));
      }
    }
  }

  /** The earliest such theorem, so that a replay gives the same proof. */
  find(goal: Term): Theorem | undefined {
    if (!isImplication(goal)) return undefined;
    const unread = { term: goal.left, rest: { term: goal.right, rest: undefined } };
    return search(this.root.edges?.get(metavariablesKey(goal)), unread, goal, undefined);
  }
}

interface Entry {
  readonly schema: Schema;
  readonly theorem: Theorem;
}

interface Node {
  /** In list order. */
  entries: Entry[];
  edges: NumberMap<Node> | undefined;
}

/** The parts of a goal that are still to be read. */
interface Unread {
  readonly term: Term;
  readonly rest: Unread | undefined;
}

/** Also bounds the recursion of `insert` and `search`. Schemas that differ only later share a node. */
const MAX_KEYS = 200;
const NO_KEY = -1;
const HOLE_KEY = 0;

const fixedKey = (term: Term): number => (term.hash & ~3) | 1;
const headKey = (term: Term): number => (headHash(term) & ~3) | 2;
/** A chain directly around a hole. Its length is left out, since the replacement may lengthen it. */
const chainKey = (term: Term): number => (mix(term.name.hash, 1) & ~3) | 3;

function metavariablesKey({ marks = [] }: Term, without?: Name): number {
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

function insert(node: Node, entry: Entry, depth: number, keys = keysOf(entry.schema)): void {
  const key = keys[depth];
  if (key !== undefined && !node.edges && node.entries.length > 0) {
    const { entries } = node;
    node.entries = [];
    node.edges = new NumberMap();
    for (const earlier of entries) insert(node, earlier, depth);
  }
  if (key === undefined || !node.edges) {
    if (node.entries.length === 0) node.entries = [entry];
    else node.entries.splice(positionOf(node.entries, entry.theorem.order + 1), 0, entry);
    return;
  }
  const child = node.edges.get(key) ?? newNode();
  node.edges.set(key, child);
  insert(child, entry, depth + 1, keys);
}

function search(
  node: Node | undefined,
  unread: Unread | undefined,
  goal: Term,
  best: Theorem | undefined,
): Theorem | undefined {
  if (!node) return best;
  for (const { schema, theorem } of node.entries) {
    if (best && best.order <= theorem.order) break;
    if (replacementFor(schema, goal)) best = theorem;
  }
  const { edges } = node;
  if (!edges || !unread) return best;
  const { term, rest } = unread;
  best = search(edges.get(fixedKey(term)), rest, goal, best);
  if (!term.marks) best = search(edges.get(HOLE_KEY), rest, goal, best);
  if (!term.left) return best;
  const inside = { term: term.left, rest: term.right ? { term: term.right, rest } : rest };
  best = search(edges.get(headKey(term)), inside, goal, best);
  return isUnary(term) ? search(edges.get(chainKey(term)), rest, goal, best) : best;
}

function positionOf(entries: readonly Entry[], order: number): number {
  return firstIndexWhere(entries.length, (index) => itemAt(entries, index).theorem.order >= order);
}

function newNode(): Node {
  return { entries: [], edges: undefined };
}

function isEmpty({ entries, edges }: Node): boolean {
  return entries.length === 0 && !edges?.size;
}
