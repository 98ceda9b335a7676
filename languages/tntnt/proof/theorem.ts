// A theorem: its term, the rule and premises that gave it, and when it entered the list and will leave it.
import { noteAllocation } from '../../common/allocation-sampler';
import { firstIndexWhere, itemAt } from '../../common/search';
import type { Template } from '../terms/template';
import { binary, equal, implication, isImplication, leaf, internName, Term, unary } from '../terms/term';
import type { Future } from './future';

export const RULES = ['Separation', 'Input', 'Program', 'Detachment', 'Metaness', 'Assumption'] as const;
export type Rule = (typeof RULES)[number];

export interface Justification {
  readonly rule: Rule;
  /** The implication that Detachment or Metaness used. */
  readonly major: Theorem | undefined;
  /** For Detachment, that implication's left side. */
  readonly minor: Theorem | undefined;
}

export interface ProofStep {
  /** The proof line, if it was one. */
  readonly site: number | undefined;
  /** 0 for the theorems at the start. */
  readonly step: number;
}

/** How a theorem came into the list. `site` and `step` are those that added it. */
export interface Admission extends ProofStep {
  /** Its place in the list: it rises along the list, with gaps where theorems have expired. */
  readonly order: number;
  /** Where it was last proved again for a longer life. Its rule and premises are then those of that step. */
  readonly renewal: ProofStep | undefined;
  /** The last step through which it is a theorem; undefined for ever. */
  readonly lastStep: number | undefined;
  /** The pass through the program on which it was proved. `future` is the edit history in which that happened. */
  readonly loop: number;
  readonly future: Future;
}

/** Snapshots share theorems, so one never changes what it says. A renewal makes a new object, with its own proof. */
export class Theorem implements Justification, Admission {
  readonly major: Theorem | undefined;
  readonly minor: Theorem | undefined;
  readonly order: number;
  readonly step: number;
  readonly loop: number;
  /** For a lasting theorem, the one that became lasting before it. */
  previous: Theorem | undefined;
  private content: Term | Template;
  /** What `$a` stood for. It is a part of the term, and so keeps nothing else alive. */
  private readonly source: Term | undefined;
  private readonly traits: Traits;

  /** `source` is what `$a` stood for. `neighbour` is a theorem whose `Traits` object this one can probably share. */
  constructor(
    term: Term,
    { rule, major, minor }: Justification,
    admission: Admission,
    source?: Theorem,
    neighbour?: Theorem,
  ) {
    this.major = major && withBoundedPast(major);
    this.minor = minor && withBoundedPast(minor);
    this.order = admission.order;
    this.step = admission.step;
    this.loop = admission.loop;
    this.content = term;
    this.source = source?.term;
    const { site, renewal, lastStep, future } = admission;
    const assumed = rule === 'Assumption' || isAssumed(major) || isAssumed(minor) || isAssumed(source);
    const temporaryPremiseDepth = Math.max(generationsThrough(this.major), generationsThrough(this.minor));
    const traits = { rule, site, renewal, lastStep, future, assumed, generations: temporaryPremiseDepth };
    this.traits = neighbour && sameTraits(neighbour.traits, traits) ? neighbour.traits : traits;
    noteAllocation(this, THEOREM_BYTES);
  }

  get rule(): Rule {
    return this.traits.rule;
  }

  get site(): number | undefined {
    return this.traits.site;
  }

  get renewal(): ProofStep | undefined {
    return this.traits.renewal;
  }

  get lastStep(): number | undefined {
    return this.traits.lastStep;
  }

  get future(): Future {
    return this.traits.future;
  }

  /** It is an assumption, or rests on one: through a premise, or through the theorem that `$a` stood for. */
  get assumed(): boolean {
    return this.traits.assumed;
  }

  /** The length of the longest chain of temporary premises that this theorem keeps in memory: 0 if it has none. */
  get generations(): number {
    return this.traits.generations;
  }

  get term(): Term {
    const { content } = this;
    return content instanceof Term ? content : content.remake(this.loop, this.source);
  }

  /** The term is most of a theorem's memory. `line`, which proved it, makes it again when it is read. */
  releaseTerm(line: Template): void {
    this.content = line;
  }
}

export function axiom(rule: Rule): Justification {
  return { rule, major: undefined, minor: undefined };
}

/** The step of the theorem's present proof: its last renewal, or else the step that added it. */
export function placeOfProof(theorem: Theorem): ProofStep {
  return theorem.renewal ?? theorem;
}

export function premisesOf({ major, minor }: Justification): Theorem[] {
  return [major, minor].filter((premise) => premise !== undefined);
}

/** True for a premise whose own premises were let go; they can be seen at the step that proved it. */
export function premisesWereDropped({ rule, major }: Theorem): boolean {
  return (rule === 'Detachment' || rule === 'Metaness') && !major;
}

export function byOrder(a: Theorem, b: Theorem): number {
  return a.order - b.order;
}

/** The index of the first theorem from `order` on, in a list that is in order. */
export function indexOfOrder(theorems: readonly Theorem[], order: number): number {
  return firstIndexWhere(theorems.length, (index) => itemAt(theorems, index).order >= order);
}

export function concludes({ term }: Theorem, goal: Term): boolean {
  return isImplication(term) && equal(term.right, goal);
}

export function earlierOf(a: Theorem | undefined, b: Theorem | undefined): Theorem | undefined {
  return a && b ? (a.order < b.order ? a : b) : (a ?? b);
}

export function separation(): Term {
  const [x, y] = [unary(internName('#x'), VOID), unary(internName('#y'), VOID)];
  return implication(binary(internName('And'), x, y), x);
}

/** What the theorems of one line mostly have in common. Sharing it saves a third of their memory. */
type Traits = Pick<Theorem, 'rule' | 'site' | 'renewal' | 'lastStep' | 'future' | 'assumed' | 'generations'>;

/** A theorem's memory, with its share of the indexes. */
const THEOREM_BYTES = 128;
const VOID = leaf(internName('Void'));

/** An endless chain of temporary theorems would otherwise keep all its past alive through the premises. */
const MAX_GENERATIONS = 256;

function sameTraits(a: Traits, b: Traits): boolean {
  const sameProof = a.rule === b.rule && a.assumed === b.assumed && a.generations === b.generations;
  const samePlace = a.site === b.site && a.renewal === b.renewal && a.future === b.future;
  return sameProof && samePlace && a.lastStep === b.lastStep;
}

function withBoundedPast(premise: Theorem): Theorem {
  if (generationsThrough(premise) <= MAX_GENERATIONS) return premise;
  // A copy without premises. Passing the original as the source keeps `assumed`.
  return new Theorem(premise.term, axiom(premise.rule), premise, premise);
}

function generationsThrough(premise: Theorem | undefined): number {
  return premise?.lastStep === undefined ? 0 : premise.generations + 1;
}

function isAssumed(theorem: Theorem | undefined): boolean {
  return theorem?.assumed === true;
}
