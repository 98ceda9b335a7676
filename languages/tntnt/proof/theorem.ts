import { binary, implication, leaf, nameOf, type Term, unary } from '../terms/term';

export const RULES = ['Separation', 'Input', 'Program', 'Detachment', 'Metaness', 'Assumption'] as const;
export type Rule = (typeof RULES)[number];

export interface Justification {
  readonly rule: Rule;
  /** The implication that Detachment or Metaness used. */
  readonly major: Theorem | undefined;
  /** For Detachment, that implication's left side. */
  readonly minor: Theorem | undefined;
}

/** Snapshots share theorems, so one never changes what it says. A renewal makes a new object, with its own proof. */
export interface Theorem extends Justification {
  readonly term: Term;
  /** Rises along the list. */
  readonly order: number;
  /** The proof line that gave it, if one did. */
  readonly site: number | undefined;
  /** The step that added it; 0 for those at the start. */
  readonly step: number;
  /** Where it was last proved again for a longer life. Its rule and premises are then those of that step. */
  readonly renewal: Place | undefined;
  /** The last step through which it is a theorem; undefined for ever. */
  readonly lastStep: number | undefined;
  /** It is an assumption, or rests on one: through a premise, or through the theorem that `$a` stood for. */
  readonly assumed: boolean;
  /** How many generations of temporary premises it keeps in memory. */
  readonly generations: number;
  /** The list's own fields: whether it holds the theorem now, and the lasting theorem that it added before. */
  live: boolean;
  previous: Theorem | undefined;
}

export interface Place {
  readonly site: number | undefined;
  readonly step: number;
}

/** An endless chain of temporary theorems would otherwise keep all its past alive through the premises. */
const MAX_GENERATIONS = 256;

export function makeTheorem(
  term: Term,
  { rule, major, minor }: Justification,
  place: Pick<Theorem, 'order' | 'site' | 'step' | 'renewal' | 'lastStep'>,
  source?: Theorem,
): Theorem {
  const assumed = rule === 'Assumption' || [major, minor, source].some((each) => each?.assumed);
  major &&= withBoundedPast(major);
  minor &&= withBoundedPast(minor);
  const generations = Math.max(generationsThrough(major), generationsThrough(minor));
  const { order, site, step, renewal, lastStep } = place;
  return {
    term,
    rule,
    major,
    minor,
    order,
    site,
    step,
    renewal,
    lastStep,
    assumed,
    generations,
    live: false,
    previous: undefined,
  };
}

/** Where the proof that it holds was made. */
export function placeOfProof(theorem: Theorem): Place {
  return theorem.renewal ?? theorem;
}

export function axiom(rule: Rule): Justification {
  return { rule, major: undefined, minor: undefined };
}

export function premisesOf({ major, minor }: Justification): Theorem[] {
  return [major, minor].filter((premise) => premise !== undefined);
}

/** True for a premise whose own premises were let go; they can be seen at the step that proved it. */
export function premisesWereDropped({ rule, major }: Theorem): boolean {
  return (rule === 'Detachment' || rule === 'Metaness') && !major;
}

export function separation(): Term {
  const [x, y] = [unary(nameOf('#x'), VOID), unary(nameOf('#y'), VOID)];
  return implication(binary(nameOf('And'), x, y), x);
}

const VOID = leaf(nameOf('Void'));

function withBoundedPast(premise: Theorem): Theorem {
  if (generationsThrough(premise) <= MAX_GENERATIONS) return premise;
  return { ...premise, major: undefined, minor: undefined, generations: 0, live: false };
}

function generationsThrough(premise: Theorem | undefined): number {
  return premise?.lastStep === undefined ? 0 : premise.generations + 1;
}
