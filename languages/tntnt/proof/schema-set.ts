// The schemas at one node of the discrimination tree. They have much the same shape, so when they are many, they
// differ in their metavariables' arguments, which the tree leaves out.
//
// An axiom `Imp(In(#f(0)),Out(#f($c)))` adds such a rule on each pass. Two fillings of one metavariable first differ
// just where its two arguments do. In the goal `Imp(In(F(0)),Out(F(7)))` the fillings are `F(0)` and `F(7)`, which
// differ as 0 and 7. So schemas are hashed by that first difference, their *change*, and only the rule for 7 is
// tried.
import { noteAllocation } from '../../common/allocation-sampler';
import { NumberMap } from '../../common/number-map';
import { firstIndexWhere, itemAt } from '../../common/search';
import { align, WILDCARD } from '../terms/align';
import { lesser } from '../terms/count';
import { fillHoles } from '../terms/rewrite';
import { equal, isUnary, mix, type Name, peel, sameName, type Term } from '../terms/term';
import { KeptSchema, replacementFor, type Schema } from './metaness';
import type { Theorem } from './theorem';

export class IndexedSchema extends KeptSchema {
  constructor(
    theorem: Theorem,
    metavariable: Name,
    readonly rank: number,
  ) {
    super(theorem, metavariable);
    noteAllocation(this, ENTRY_BYTES);
  }

  /** Its theorem, if that gives the goal and comes before `best`; else `best`. */
  find({ goal, isLive }: MetanessQuery, best: Theorem | undefined): Theorem | undefined {
    const isBetter = !best || this.theorem.order < best.order;
    return isBetter && isLive(this) && replacementFor(this, goal) ? this.theorem : best;
  }
}

/** A goal for Metaness. `isLive` is false for a rule that a restore has hidden or an edit has dropped. */
export interface MetanessQuery {
  readonly goal: Term;
  readonly isLive: (entry: IndexedSchema) => boolean;
}

export class SchemaSet {
  /** In list order. */
  readonly entries: IndexedSchema[] = [];
  private families: Family[] | undefined;

  add(entry: IndexedSchema): void {
    insert(this.entries, entry);
    if (this.families) file(entry, this.families);
    else if (this.entries.length >= MANY) {
      this.families = [];
      for (const each of this.entries) file(each, this.families);
    }
  }

  remove(theorem: Theorem, schema: Schema): void {
    removeFrom(this.entries, theorem, schema);
    if (!this.families) return;
    const { byChange } = familyOf(schema, this.families);
    const key = changeIn(schema);
    const entries = entriesAt(key, byChange);
    removeFrom(entries, theorem, schema);
    if (entries.length === 0) byChange.delete(key);
    if (byChange.size === 0) this.families = this.families.filter((family) => family.byChange !== byChange);
  }

  /** The earliest theorem that gives the goal, if it comes before `best`; else `best`. */
  find(query: MetanessQuery, best: Theorem | undefined): Theorem | undefined {
    if (!this.families) return earliest(this.entries, query, best);
    for (const { shape, byChange } of this.families) {
      const fillings: Term[] = [];
      if (!align(shape, query.goal, WILDCARD.name, (_, part) => fillings.push(part) > 0)) continue;
      const key = changeAmong(fillings);
      // Equal fillings select nothing: the replacement may not hold the argument at all, so any schema may serve.
      if (key === NO_CHANGE) return earliest(this.entries, query, best);
      best = earliest(entriesAt(key, byChange), query, best);
    }
    return best;
  }
}

/** Schemas that differ in their arguments alone. */
interface Family {
  readonly shape: Term;
  /** Most changes have one entry, which then needs no array. */
  readonly byChange: NumberMap<IndexedSchema | IndexedSchema[]>;
}

/** An entry's memory, with its cells in a table. */
const ENTRY_BYTES = 96;
const MANY = 4;
const NO_CHANGE = -1;

function earliest(
  entries: readonly IndexedSchema[],
  query: MetanessQuery,
  best: Theorem | undefined,
): Theorem | undefined {
  for (const entry of entries) {
    if (best && best.order <= entry.theorem.order) break;
    best = entry.find(query, best);
  }
  return best;
}

function file(entry: IndexedSchema, families: Family[]): void {
  const { byChange } = familyOf(entry, families);
  const key = changeIn(entry);
  const entries = entriesAt(key, byChange);
  if (entries.length > 0) insert(entries, entry);
  byChange.set(key, entries.length > 0 ? entries : entry);
}

function entriesAt(key: number, byChange: Family['byChange']): IndexedSchema[] {
  const filed = byChange.get(key) ?? [];
  return Array.isArray(filed) ? filed : [filed];
}

function familyOf({ rule, metavariable }: Schema, families: Family[]): Family {
  const shape = fillHoles(rule, metavariable, () => WILDCARD);
  let family = families.find((each) => equal(each.shape, shape));
  if (!family) families.push((family = { shape, byChange: new NumberMap() }));
  return family;
}

function changeIn({ rule, metavariable }: Schema): number {
  const all: Term[] = [];
  align(rule, rule, metavariable, (argument) => all.push(argument) > 0);
  return changeAmong(all);
}

/** A hash of the innermost parts in which the first term and the next one that is not equal to it first differ. */
function changeAmong(terms: readonly Term[]): number {
  let a = itemAt(terms, 0);
  let b = terms.find((term) => !equal(a, term));
  if (!b) return NO_CHANGE;
  while (sameName(a.name, b.name) && a.left && b.left) {
    if (isUnary(a) && isUnary(b)) {
      const shared = lesser(a.count, b.count);
      [a, b] = [peel(a, shared), peel(b, shared)];
    } else if (a.right && b.right && equal(a.left, b.left)) [a, b] = [a.right, b.right];
    else [a, b] = [a.left, b.left];
  }
  return mix(a.hash, b.hash);
}

function insert(entries: IndexedSchema[], entry: IndexedSchema): void {
  const { order } = entry.theorem;
  if ((entries.at(-1)?.theorem.order ?? 0) <= order) entries.push(entry);
  else entries.splice(positionOf(entries, order + 1), 0, entry);
}

function removeFrom(entries: IndexedSchema[], { order, future }: Theorem, { metavariable }: Schema): void {
  let index = positionOf(entries, order);
  const isOwn = (entry: IndexedSchema): boolean =>
    entry.theorem.future === future && sameName(entry.metavariable, metavariable);
  while (!isOwn(itemAt(entries, index))) index++;
  entries.splice(index, 1);
}

function positionOf(entries: readonly IndexedSchema[], order: number): number {
  return firstIndexWhere(entries.length, (index) => itemAt(entries, index).theorem.order >= order);
}
