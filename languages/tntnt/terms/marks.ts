import { equal, isMetavariable, type Name, sameName, type Term } from './term';

/** How one metavariable occurs in a term. */
export interface Occurrence {
  readonly name: Name;
  /** Undefined when the occurrences differ in their argument. */
  readonly argument: Term | undefined;
  /** Some argument holds a `#`. */
  readonly markedArgument: boolean;
}

/** The metavariables of a term that holds a `#`. Kept on each node, so that Metaness need not search deep terms. */
export type Marks = readonly Occurrence[];

export function marksOf(term: Term): Marks | undefined {
  const inner = merge(term.left?.marks, term.right?.marks);
  const { name } = term;
  if (!name.holdsHash) return inner;
  if (!isMetavariable(term)) return inner ?? NO_METAVARIABLES;
  const nested = term.count > 1n;
  return merge(
    [{ name, argument: nested ? undefined : term.left, markedArgument: nested || !!inner }],
    inner,
  );
}

export function occurrenceOf(name: Name, term: Term): Occurrence | undefined {
  if (term.marks) for (const occurrence of term.marks) if (sameName(occurrence.name, name)) return occurrence;
  return undefined;
}

const NO_METAVARIABLES: Marks = [];

function merge(first: Marks | undefined, second: Marks | undefined): Marks | undefined {
  if (!first || !second || first === second) return first ?? second;
  const [longer, shorter] = first.length >= second.length ? [first, second] : [second, first];
  let merged = longer;
  for (const added of shorter) {
    const index = merged.findIndex(({ name }) => sameName(name, added.name));
    const known = merged[index];
    const combined = known ? combine(known, added) : added;
    if (combined !== known) merged = known ? merged.with(index, combined) : [...merged, added];
  }
  return merged;
}

function combine(known: Occurrence, added: Occurrence): Occurrence {
  const agree = known.argument && added.argument && equal(known.argument, added.argument);
  const argument = agree ? known.argument : undefined;
  const markedArgument = known.markedArgument || added.markedArgument;
  if (argument === known.argument && markedArgument === known.markedArgument) return known;
  return { name: known.name, argument, markedArgument };
}
