// Terms: the expressions that the machine computes with. Start here for this folder.
//
// A term is a DAG of nodes, each with a structural hash. Two things keep huge terms cheap:
//
// - Run-length encoding. A *chain* of one unary name is one node with a count, so `S(S(S(Z)))` is `S`×3 around `Z`,
//   and a Gödel number is two nodes as well.
// - Lazy sharing, in place of hash consing. When `equal` finds two terms equal, it points the second at the parts of
//   the first, so the next comparison ends at once. A table of all terms would keep failed candidates alive.
//
// Each node also lists the metavariables below it, its *marks*, so a search for a hole skips the parts that have
// none.
//
//     count.ts         the length of a chain, a number or a BigInt
//     template.ts      builds a line's term for a given pass and `$a`
//     align.ts         matches a pattern with holes against a term
//     pattern-code.ts  flattens a pattern to the keys of an index
//     rewrite.ts       substitution
//     shared-parts.ts  keeps a walk from visiting a shared part twice
//     print.ts         a term as text
import { noteAllocation } from '../../common/allocation-sampler';
import { bytesOf, type Count, difference, LARGE, sum } from './count';

export interface Name {
  readonly text: string;
  readonly hash: number;
  readonly isImp: boolean;
  readonly holdsHash: boolean;
  /** The name starts with `#`, so with one operand it is a metavariable. */
  readonly startsWithHash: boolean;
}

/** An expression with nothing left to expand. */
export class Term {
  // With `declare`, a field is written once, by the constructor. Making terms is much of a proof's time.
  declare readonly name: Name;
  /** The operand; for a chain, what is inside it. Only `equal` changes it, to an equal term. */
  declare left: Term | undefined;
  declare right: Term | undefined;
  /** How many times the name is applied; 1 unless it is a chain. */
  declare readonly count: Count;
  declare readonly hash: number;
  /** The number of symbols, up to `MAX_SIZE`. */
  declare readonly size: number;
  /** Undefined when no name in it holds a `#`. */
  declare readonly marks: Marks | undefined;

  /** Use `leaf`, `unary` or `binary`, which keep chains whole. */
  constructor(name: Name, left: Term | undefined, right: Term | undefined, count: Count) {
    this.name = name;
    this.left = left;
    this.right = right;
    this.count = count;
    const own = typeof count === 'number' ? count : MAX_SIZE;
    this.size = Math.min(own + (left?.size ?? 0) + (right?.size ?? 0), MAX_SIZE) | 0;
    this.hash = mix(mix(mix(headHash(this), left?.hash ?? 0), right?.hash ?? 0), this.size);
    const marks = (this.marks = name.holdsHash || left?.marks || right?.marks ? marksOf(this) : undefined);
    const hasOwnMarks = marks !== undefined && marks !== left?.marks && marks !== right?.marks;
    noteAllocation(this, TERM_BYTES + (hasOwnMarks ? 8 * marks.length : 0) + bytesOf(count));
  }
}

export interface Implication extends Term {
  left: Term;
  right: Term;
}

/** How one metavariable occurs in a term. */
export interface MetavariableUse {
  readonly name: Name;
  /** Undefined when the occurrences differ in their argument. */
  readonly argument: Term | undefined;
  /** Some argument holds a `#`. */
  readonly markedArgument: boolean;
}

/** The metavariables of a term that holds a `#`. Kept on each node, so that Metaness need not search deep terms. */
export type Marks = readonly MetavariableUse[];

export function internName(text: string): Name {
  let hash = 1;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return {
    text,
    hash,
    isImp: text === 'Imp',
    holdsHash: text.includes('#'),
    startsWithHash: text.startsWith('#'),
  };
}

export function leaf(name: Name): Term {
  return new Term(name, undefined, undefined, 1);
}

/** `name` applied `count` times around `inside`. */
export function unary(name: Name, inside: Term, count: Count = 1): Term {
  if (count === 0) return inside;
  if (isUnary(inside) && sameName(inside.name, name))
    return new Term(name, inside.left, undefined, sum(count, inside.count));
  return new Term(name, inside, undefined, count);
}

export function binary(name: Name, left: Term, right: Term): Term {
  return new Term(name, left, right, 1);
}

export function implication(left: Term, right: Term): Term {
  return binary(IMP, left, right);
}

export function isImplication(term: Term): term is Implication {
  return term.name.isImp;
}

export function isUnary(term: Term): term is Term & { left: Term } {
  return term.left !== undefined && term.right === undefined;
}

export function isMetavariable(term: Term): term is Term & { left: Term } {
  return term.name.startsWithHash && isUnary(term);
}

export function occurrenceOf(name: Name, { marks }: Term): MetavariableUse | undefined {
  const index = marks ? indexOfName(marks, name) : -1;
  return index < 0 ? undefined : marks?.[index];
}

export function sameName(a: Name, b: Name): boolean {
  return a === b || (a.hash === b.hash && a.text === b.text);
}

/** What is inside the outer `count` applications of a chain. */
export function peel(chain: Term & { left: Term }, count: Count): Term {
  return unary(chain.name, chain.left, difference(chain.count, count));
}

/**
 * Terms that differ almost always differ in their hash. When they are equal, `fresh` takes over the parts of `known`,
 * so the same comparison is immediate next time, and parts that are shared many times are compared once.
 */
export function equal(known: Term, fresh: Term): boolean {
  if (known === fresh) return true;
  if (!looksEqual(known, fresh)) return false;
  if (known.left === fresh.left && known.right === fresh.right) return true;
  const pairs = [known, fresh];
  for (let a, b; (a = pairs.at(-2)) && (b = pairs.at(-1));) {
    const side = a.left !== b.left ? 'left' : a.right !== b.right ? 'right' : undefined;
    if (!side) {
      pairs.pop();
      pairs.pop();
      continue;
    }
    const part = a[side];
    const freshPart = b[side];
    if (!part || !freshPart || !looksEqual(part, freshPart)) return false;
    if (part.left === freshPart.left && part.right === freshPart.right) b[side] = part;
    else pairs.push(part, freshPart);
  }
  return true;
}

/** A hash of the node without its operands: its name, its arity and, for a chain, its length. */
export function headHash({ name, left, right, count }: Term): number {
  const repeats = typeof count === 'number' ? count : Number(count % 0x3fffffddn);
  return mix(name.hash, right ? -2 : left ? repeats : -1);
}

/** The result has 30 bits, which engines store without allocating. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ Math.imul(value, 0x2c1b3c6d), 0x297a2d39);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

const MAX_SIZE = LARGE;
const TERM_BYTES = 48;
const IMP = internName('Imp');
const NO_METAVARIABLES: Marks = [];

function looksEqual(a: Term, b: Term): boolean {
  return a.hash === b.hash && a.count === b.count && sameName(a.name, b.name);
}

function marksOf(term: Term): Marks | undefined {
  const inner = merge(term.left?.marks, term.right?.marks);
  const { name } = term;
  if (!name.holdsHash) return inner;
  if (!isMetavariable(term)) return inner ?? NO_METAVARIABLES;
  const nested = term.count > 1;
  return merge(
    [{ name, argument: nested ? undefined : term.left, markedArgument: nested || !!inner }],
    inner,
  );
}

function merge(first: Marks | undefined, second: Marks | undefined): Marks | undefined {
  if (!first || !second || first === second) return first ?? second;
  const longer = first.length >= second.length ? first : second;
  let copy: MetavariableUse[] | undefined;
  for (const added of longer === first ? second : first) {
    const index = indexOfName(longer, added.name);
    const known = index < 0 ? undefined : longer[index];
    const combined = known ? combine(known, added) : added;
    if (combined === known) continue;
    if (known) (copy ??= longer.slice())[index] = combined;
    else copy = withUse(copy ?? longer, added);
  }
  return copy ?? longer;
}

/** A copy of `marks` with one more use. `concat` is slow in this hot path, and a spread would leave spare room. */
function withUse(marks: Marks, added: MetavariableUse): MetavariableUse[] {
  const all = new Array<MetavariableUse>(marks.length + 1);
  for (let index = 0; index < all.length; index++) all[index] = marks[index] ?? added;
  return all;
}

function indexOfName(marks: Marks, name: Name): number {
  for (let index = 0; index < marks.length; index++) {
    const use = marks[index];
    if (use && sameName(use.name, name)) return index;
  }
  return -1;
}

function combine(known: MetavariableUse, added: MetavariableUse): MetavariableUse {
  const agree = known.argument && added.argument && equal(known.argument, added.argument);
  const argument = agree ? known.argument : undefined;
  const markedArgument = known.markedArgument || added.markedArgument;
  if (argument === known.argument && markedArgument === known.markedArgument) return known;
  if (argument === added.argument && markedArgument === added.markedArgument) return added;
  return { name: known.name, argument, markedArgument };
}
