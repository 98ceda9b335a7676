import { MultiMap } from '../../common/multi-map';
import type { Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { equal, headHash, mix, occurrenceOf, sameName, type Term } from '../terms/term';
import type { Work } from './judging';
import { ANY_NUMBER, type Lead } from './open-line';

/** The theorems and the leads that may fit each other. Whoever reads it deletes those that are of no more use. */
export interface Bucket<Item extends object> {
  readonly key: number;
  readonly theorems: MultiMap<Theorem>;
  readonly leads: MultiMap<Item>;
}

/**
 * Brings together leads and the theorems that fit their patterns, from either side. The rules of one program have
 * few outlines, and differ in their fixed parts. So each outline has a hash table, keyed by those parts.
 */
export class Join<Item extends object> {
  private readonly tables = new Map<string, Table<Item>>();

  constructor(private readonly list: TheoremList) {}

  /** Call it for each new theorem, before any new lead. Returns the buckets in which it meets a lead. */
  addTheorem(theorem: Theorem): Bucket<Item>[] {
    const buckets: Bucket<Item>[] = [];
    for (const { outline, theorems, leads } of this.tables.values()) {
      const key = keyOf(theorem.term, outline);
      if (key === undefined) continue;
      if (!isWhole(outline)) theorems.add(key, theorem);
      if (leads.count(key) > 0) buckets.push({ key, theorems, leads });
    }
    return buckets;
  }

  *bucketFor(lead: Lead): Work<Bucket<Item>> {
    let { outline, key } = outlineOf(lead);
    if (this.tables.size >= MAX_TABLES && !this.tables.has(outline.join())) [outline, key] = [[], 0];
    let table = this.tables.get(outline.join());
    if (!table) {
      this.tables.set(outline.join(), (table = { outline, theorems: new MultiMap(), leads: new MultiMap() }));
      for (const theorem of isWhole(outline) ? [] : this.list.inOrder()) {
        const own = keyOf(theorem.term, outline);
        if (own !== undefined) table.theorems.add(own, theorem);
        yield;
      }
    }
    if (!isWhole(outline)) return { key, theorems: table.theorems, leads: table.leads };
    // The list has its own index of whole terms.
    const theorems = new MultiMap<Theorem>();
    const only = this.list.find(lead.pattern);
    if (only) theorems.add(key, only);
    return { key, theorems, leads: table.leads };
  }
}

/** What stands at each place of a pattern, in reading order. Past its end, anything may. */
type Outline = readonly number[];

interface Table<Item extends object> {
  readonly outline: Outline;
  readonly theorems: MultiMap<Theorem>;
  readonly leads: MultiMap<Item>;
}

/** Further patterns share the empty outline, which every theorem fits. */
const MAX_TABLES = 32;
const MAX_PLACES = 200;

const FIXED = 0;
const HOLE = 1;
const NUMBER = 4;
const headPlace = ({ name }: Term): number => (name.hash & ~3) | 2;
/** A chain directly around a hole. Its length is left out, since the replacement may lengthen it. */
const chainPlace = ({ name }: Term): number => name.hash | 3;

function isWhole(outline: Outline): boolean {
  return outline[0] === FIXED;
}

function outlineOf({ pattern, hole }: Lead): { outline: Outline; key: number } {
  const outline: number[] = [];
  let key = 0;
  const pending = [pattern];
  for (let part; outline.length < MAX_PLACES && (part = pending.pop());) {
    if (!part.left || !occurrenceOf(hole, part)) {
      outline.push(FIXED);
      key = mix(key, part.hash);
    } else if (sameName(part.name, hole)) outline.push(equal(ANY_NUMBER, part) ? NUMBER : HOLE);
    else if (!part.right && sameName(part.left.name, hole)) outline.push(chainPlace(part));
    else {
      outline.push(headPlace(part));
      key = mix(key, headHash(part));
      if (part.right) pending.push(part.right);
      pending.push(part.left);
    }
  }
  return { outline, key };
}

/** Undefined if the term fits no pattern of this outline. */
function keyOf(term: Term, outline: Outline): number | undefined {
  let key = 0;
  const pending = [term];
  for (const place of outline) {
    const part = pending.pop();
    if (!part) return undefined;
    if (place === FIXED) key = mix(key, part.hash);
    else if (place === NUMBER) {
      if (part.right || part.left?.left) return undefined;
    } else if (part.left && place === headPlace(part)) {
      key = mix(key, headHash(part));
      if (part.right) pending.push(part.right);
      pending.push(part.left);
    } else {
      const filling = place === HOLE ? part : place === chainPlace(part) ? part.left : undefined;
      if (!filling || filling.marks) return undefined;
    }
  }
  return key;
}
