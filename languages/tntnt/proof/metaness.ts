// The rule of Metaness, for one implication and one of its metavariables: together, a *schema*.
//
// In `Imp(Add(#a(0),4),Sum(#a(4)))`, the metavariable `#a` has the argument 0 on the left. With the replacement
// `S(0)`, `#a(0)` becomes `S(0)` and `#a(4)` becomes `S(4)`, which gives `Imp(Add(1,4),Sum(5))`.
import { align } from '../terms/align';
import { fillHoles, replace } from '../terms/rewrite';
import {
  equal,
  implication,
  type Implication,
  isImplication,
  type Name,
  occurrenceOf,
  type Term,
} from '../terms/term';
import type { Theorem } from './theorem';

/** One way to use Metaness on an implication: the metavariable `#f`, and its one argument `y` on the left. */
export interface Schema {
  readonly rule: Implication;
  readonly metavariable: Name;
  readonly argument: Term;
}

/** A schema for an index to keep. It holds the theorem and not its term, so that an old theorem can free the term. */
export class KeptSchema implements Schema {
  constructor(
    readonly theorem: Theorem,
    readonly metavariable: Name,
  ) {}

  get rule(): Implication {
    return this.theorem.term as Implication;
  }

  get argument(): Term {
    const argument = occurrenceOf(this.metavariable, this.rule.left)?.argument;
    if (!argument) throw new Error('The theorem has no such schema.');
    return argument;
  }
}

export function schemasOf(rule: Term): Schema[] {
  const schemas: Schema[] = [];
  if (!isImplication(rule) || !rule.left.marks) return schemas;
  for (const { name, argument, markedArgument } of rule.left.marks) {
    if (!argument || markedArgument || occurrenceOf(name, rule.right)?.markedArgument) continue;
    schemas.push({ rule, metavariable: name, argument });
  }
  return schemas;
}

/** The expression `S` with which the schema gives exactly `goal`, if there is one. */
export function replacementFor({ rule, metavariable, argument }: Schema, goal: Term): Term | undefined {
  if (!isImplication(goal)) return undefined;
  let chosen: Term | undefined;
  const leftFits = align(rule.left, goal.left, metavariable, (_, covered) => {
    chosen ??= covered;
    return !chosen.marks && equal(chosen, covered);
  });
  const replacement = chosen;
  if (!leftFits || !replacement) return undefined;
  const fits = (other: Term, covered: Term): boolean => equal(covered, replace(replacement, argument, other));
  return align(rule.right, goal.right, metavariable, fits) ? replacement : undefined;
}

export function instantiate({ rule, metavariable, argument }: Schema, replacement: Term): Term {
  const fill = (other: Term): Term => replace(replacement, argument, other);
  return implication(fillHoles(rule.left, metavariable, fill), fillHoles(rule.right, metavariable, fill));
}

/** Recomputes what a use of Metaness filled in, which a theorem does not spend memory on. */
export function substitutionBetween(
  rule: Term,
  result: Term,
): { schema: Schema; replacement: Term } | undefined {
  for (const schema of schemasOf(rule)) {
    const replacement = replacementFor(schema, result);
    if (replacement) return { schema, replacement };
  }
  return undefined;
}
