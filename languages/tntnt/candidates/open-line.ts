import type { Schema } from '../proof/metaness';
import type { Numerals } from '../syntax/tree';
import { WILDCARD } from '../terms/align';
import { fillHoles, replace, mapTerm } from '../terms/rewrite';
import type { Template } from '../terms/template';
import { equal, leaf, type Name, nameOf, occurrenceOf, sameName, type Term, unary } from '../terms/term';
import { holdsCounter, OpenCounter } from './counter';
import { EACH, isOpen, Unifier } from './unifier';

/** The theorems for `$a` that could let a rule give the line. */
export interface SourcePattern {
  /** Each application of `hole` in it stands for any expression without a `#`. */
  readonly pattern: Term;
  readonly hole: Name;
  /** The only pass on which the rule can, if it settles that. */
  readonly pass: number | undefined;
}

/** A wildcard in a lead's pattern that only a number can fill. */
export const ANY_NUMBER = unary(WILDCARD.name, leaf(nameOf('$c')));

/**
 * A line with `$a`, worked backwards: from a theorem or a rule to what `$a` and `$c` would have to be.
 * It may name too much, since every candidate is judged afterwards, but never too little.
 */
export class OpenLine {
  /** The line on every pass from `firstPass` on. Undefined for one that is too large or too odd to work backwards. */
  static of(template: Template): ((firstPass: number) => OpenLine) | undefined {
    const counters: (Numerals | undefined)[] = [];
    const pending = [template.form];
    for (let count = 0, form; (form = pending.pop()); count++) {
      if (count > MAX_OPEN_SYMBOLS) return undefined;
      if (form.kind === 'counter') counters.push(form.numerals);
      pending.push(...form.operands.filter(({ usesCounter, usesEach }) => usesCounter || usesEach));
    }
    const [numerals] = counters;
    const agree = counters.every(
      (each) => each?.successor === numerals?.successor && each?.zero === numerals?.zero,
    );
    if (!agree || numerals?.successor.includes('#') || numerals?.zero.includes('#')) return undefined;
    return (firstPass) =>
      new OpenLine(template, counters.length > 0 ? new OpenCounter(firstPass, numerals) : undefined);
  }

  private readonly term: Term;

  private constructor(
    private readonly template: Template,
    private readonly counter: OpenCounter | undefined,
  ) {
    this.term = this.termWith(EACH);
  }

  /** What `$a` and `$c` must be for the line to be `term`. */
  match(term: Term): { source: Term; pass: number | undefined } | undefined {
    const unifier = new Unifier(this.counter);
    if (!unifier.unify(term, this.term)) return undefined;
    const [source] = unifier.sources;
    return source && unifier.sources.every((each) => equal(source, each))
      ? { source, pass: unifier.pass }
      : undefined;
  }

  sourcePatternFor(schema: Schema): SourcePattern | undefined {
    let [hole, line] = [schema.metavariable, this.term];
    let unifier = this.unify(schema.rule, hole, line);
    const pass = unifier?.pass;
    if (pass !== undefined)
      unifier = this.unify(schema.rule, hole, (line = this.template.termFor(pass, EACH)));
    if (!unifier || unifier.fillings.some(({ part }) => isMarked(part))) return undefined;

    const replacement = this.replacementIn(unifier, schema);
    if (replacement) unifier = this.unify(filledWith(replacement, schema), (hole = WILDCARD.name), line);
    if (!unifier) return undefined;
    // Each of them must fit, so the one that says most is enough.
    const weight = (part: Term): number => (occurrenceOf(hole, part) ? part.size : Number.MAX_VALUE);
    const [pattern] = unifier.sources.sort((a, b) => weight(b) - weight(a));
    return { pattern: pattern ?? WILDCARD, hole: pattern ? hole : WILDCARD.name, pass: pass ?? unifier.pass };
  }

  /** No earlier pass lets the schema give the line with `source` for `$a`. Infinity if none does. */
  firstPassFor({ rule, metavariable, argument }: Schema, source: Term): number {
    const { counter } = this;
    const unifier = this.unify(rule, metavariable, this.termWith(source));
    if (!counter || !unifier || unifier.fillings.some(({ part }) => isMarked(part))) return Infinity;
    const settled = unifier.pass ?? unifier.notBefore;
    const replacement = unifier.fillings[0]?.part;
    if (settled !== undefined || !replacement) return settled ?? counter.firstPass;

    const filled = new Unifier(counter);
    const fits = unifier.fillings.every((each) =>
      filled.unify(replace(replacement, argument, each.argument), each.part),
    );
    const pass = fits ? (filled.pass ?? counter.firstPass) : Infinity;
    return Math.min(pass, firstPassThatMeets(argument, replacement, counter));
  }

  /** A pattern for the replacement, from the parts without `$a` that it must fill. */
  private replacementIn(
    { fillings: covered, sources }: Unifier,
    { metavariable, argument: own }: Schema,
  ): Term | undefined {
    const { counter } = this;
    const closed = covered.filter(({ part }) => !isOpen(part));
    const known = closed.find(({ argument }) => equal(own, argument)) ?? closed[0];
    if (known) return invertReplacement(known.part, own, known.argument);
    // The rest costs time, and adds little where the rule says something about `$a` itself.
    if (!counter || sources.some(({ name }) => !sameName(name, metavariable))) return undefined;
    // Putting one number in the place of another leaves numbers where they are.
    const keepsShape = (argument: Term): boolean =>
      equal(own, argument) || (counter.isNumber(own) && counter.isNumber(argument));
    const counted = covered.find(
      ({ argument, part }) => !occurrenceOf(EACH.name, part) && keepsShape(argument),
    );
    return (
      counted &&
      mapTerm(counted.part, (part) => {
        if (!holdsCounter(part)) return invertReplacement(part, own, counted.argument);
        return counter.isNumber(part) ? ANY_NUMBER : undefined;
      })
    );
  }

  private unify(shape: Term, hole: Name, line: Term): Unifier | undefined {
    const unifier = new Unifier(this.counter, hole);
    return unifier.unify(shape, line) ? unifier : undefined;
  }

  private termWith(source: Term): Term {
    return this.template.termFor(this.counter?.term ?? 0, source);
  }
}

/** Macros can make a line far longer to walk than to build. */
const MAX_OPEN_SYMBOLS = 50_000;

/** It holds a `#` whatever `$a` and `$c` are. */
function isMarked(term: Term): boolean {
  const open = Number(holdsCounter(term)) + Number(occurrenceOf(EACH.name, term) !== undefined);
  return term.marks !== undefined && (open === 0 || term.marks.length > open);
}

/** The replacement that becomes `part` when `argument` takes the place of `own`, with wildcards where there could be several. */
function invertReplacement(part: Term, own: Term, argument: Term): Term {
  // An argument that holds the rule's own cannot have been in the replacement before.
  const isCertain = replace(argument, own, WILDCARD) !== argument;
  return replace(part, argument, isCertain ? own : WILDCARD);
}

function filledWith(replacement: Term, { rule, metavariable, argument: own }: Schema): Term {
  return fillHoles(rule, metavariable, (argument) =>
    replacement.marks && !equal(own, argument) ? WILDCARD : replace(replacement, own, argument),
  );
}

/** A growing number in `replacement` may come to equal one in `argument`, which changes what Metaness replaces. */
function firstPassThatMeets(argument: Term, replacement: Term, counter: OpenCounter): number {
  if (!holdsCounter(replacement)) return Infinity;
  const growing = partsOf(replacement, holdsCounter)
    .map((part) => counter.readNumber(part))
    .filter(({ grows }) => grows);
  let first = Infinity;
  for (const { value: fixed } of partsOf(argument, () => true).map((part) => counter.readNumber(part))) {
    if (growing.every(({ value }) => value >= fixed)) continue;
    for (const { value } of growing) first = Math.min(first, counter.passAfter(fixed - value));
  }
  return Math.max(first, counter.firstPass);
}

function partsOf(root: Term, wanted: (part: Term) => boolean): Term[] {
  const parts = new Set([root]);
  for (const { left, right } of parts) {
    if (left && wanted(left)) parts.add(left);
    if (right && wanted(right)) parts.add(right);
  }
  return [...parts];
}
