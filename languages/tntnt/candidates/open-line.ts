// A line with `$a` as an open term, solved backwards: from a theorem or a rule to what `$a` and `$c` must be. Every
// answer is a superset. It may allow a source or a pass that then fails, but never leaves out one that works.
//
// For the line `Imp($a,Sum($c))`:
//
// - `match(Imp(A,Sum(7)))` is the source `A`, on pass 7.
// - `sourcePatternFor` the rule `Imp(Add(#a(0),4),Sum(#a(4)))` is `Add(#a(0),4)`, with `#a` as the hole.
// - `firstPassFor` that rule and the source `Add(3,4)` is 7: the replacement must be 3, so the rule concludes
//   `Sum(7)`.
import type { Schema } from '../proof/metaness';
import type { Numerals } from '../syntax/tree';
import { ANY_NUMBER, WILDCARD } from '../terms/align';
import { difference } from '../terms/count';
import { fillHoles, replace, mapTerm } from '../terms/rewrite';
import type { Template } from '../terms/template';
import { equal, type Name, occurrenceOf, sameName, type Term } from '../terms/term';
import { holdsCounter, OpenCounter } from './counter';
import { EACH, isOpen, Unifier } from './unifier';

/** A pattern for the sources with which one rule could give the line. */
export interface SourcePattern {
  /** Each application of `hole` in it stands for any expression without a `#`. */
  readonly pattern: Term;
  readonly hole: Name;
  /** The only pass on which the rule can give the line, if unification fixes one. */
  readonly pass: number | undefined;
}

export class OpenLine {
  /**
   * Gives a function from `firstPass` to the line on an unknown pass from then on. Undefined if the line is too
   * large, if its `$c`s use different `$n`s, or if a name of its numerals holds a `#`.
   */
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
    // The end of one visit and the start of the next ask for the same pass.
    let latest: OpenLine | undefined;
    return (firstPass) =>
      latest?.counter?.firstPass === firstPass
        ? latest
        : (latest = new OpenLine(
            template,
            counters.length > 0 ? new OpenCounter(firstPass, numerals) : undefined,
          ));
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
    const unifier = this.unify(term, undefined, this.term);
    const source = unifier?.sources[0];
    return source && unifier.sources.every((each) => equal(source, each))
      ? { source, pass: unifier.pass }
      : undefined;
  }

  sourcePatternFor(schema: Schema): SourcePattern | undefined {
    let hole = schema.metavariable;
    let line = this.term;
    let unifier = this.unify(schema.rule, hole, line);
    const pass = unifier?.pass;
    if (pass !== undefined)
      unifier = this.unify(schema.rule, hole, (line = this.template.termFor(pass, EACH)));
    if (!unifier || unifier.fillings.some(({ part }) => isMarked(part))) return undefined;

    const replacement = this.replacementIn(unifier, schema);
    if (replacement) unifier = this.unify(filledWith(replacement, schema), (hole = WILDCARD.name), line);
    if (!unifier) return undefined;
    // The source must fit the pattern at each `$a`, so any one is a superset. Take the most specific.
    const weight = (part: Term): number => (occurrenceOf(hole, part) ? part.size : Number.MAX_VALUE);
    let pattern: Term | undefined;
    for (const part of unifier.sources) if (!pattern || weight(part) > weight(pattern)) pattern = part;
    return { pattern: pattern ?? WILDCARD, hole: pattern ? hole : WILDCARD.name, pass: pass ?? unifier.pass };
  }

  /** A lower bound on the pass on which the schema gives the line with `source` for `$a`. Infinity if it never does. */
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

  /**
   * A pattern for Metaness's replacement, from a part of the line that lies under the metavariable and holds no `$a`.
   */
  private replacementIn(
    { fillings: covered, sources }: Unifier,
    { metavariable, argument: own }: Schema,
  ): Term | undefined {
    const { counter } = this;
    const closed = covered.filter(({ part }) => !isOpen(part));
    const known = closed.find(({ argument }) => equal(own, argument)) ?? closed[0];
    if (known) return invertReplacement(known.part, own, known.argument);
    // Parts with `$c` are slower to use, and add little where the rule already constrains `$a`.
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

  private unify(shape: Term, hole: Name | undefined, line: Term): Unifier | undefined {
    // Most theorems differ from the line in their first name, and then need no unifier.
    if (line !== EACH && !sameName(shape.name, line.name)) return undefined;
    const unifier = new Unifier(this.counter, hole);
    return unifier.unify(shape, line) ? unifier : undefined;
  }

  private termWith(source: Term): Term {
    return this.template.termFor(this.counter?.term ?? 0, source);
  }
}

/** Macros can make a line far longer to walk than to build. */
const MAX_OPEN_SYMBOLS = 50_000;

/** Whether the term holds a metavariable besides the stand-ins for `$a` and `$c`. Metaness cannot substitute it. */
function isMarked(term: Term): boolean {
  const open = Number(holdsCounter(term)) + Number(occurrenceOf(EACH.name, term) !== undefined);
  return term.marks !== undefined && (open === 0 || term.marks.length > open);
}

/**
 * Undoes Metaness's substitution: gives the replacement that becomes `part` when `argument` takes the place of `own`.
 * With `own` 0 and `argument` A, `F(A)` may have been `F(0)` or `F(A)`, so the result is `F(?)`.
 */
function invertReplacement(part: Term, own: Term, argument: Term): Term {
  // If `argument` holds `own`, as `S(0)` holds 0, none of its occurrences can have come through unchanged.
  const isCertain = replace(argument, own, WILDCARD) !== argument;
  return replace(part, argument, isCertain ? own : WILDCARD);
}

function filledWith(replacement: Term, { rule, metavariable, argument: own }: Schema): Term {
  return fillHoles(rule, metavariable, (argument) =>
    replacement.marks && !equal(own, argument) ? WILDCARD : replace(replacement, own, argument),
  );
}

/**
 * The first pass on which a number that grows with `$c` in `replacement` can equal a number in `argument`. On that
 * pass Metaness replaces more than on others, so a clash found for the other passes proves nothing.
 */
function firstPassThatMeets(argument: Term, replacement: Term, counter: OpenCounter): number {
  // Most arguments are a zero, which no growing number meets.
  if (!holdsCounter(replacement) || (!argument.left && counter.readNumber(argument).value === 0))
    return Infinity;
  const growing = partsOf(replacement, holdsCounter)
    .map((part) => counter.readNumber(part))
    .filter(({ grows }) => grows);
  let first = Infinity;
  for (const { value: fixed } of partsOf(argument, () => true).map((part) => counter.readNumber(part))) {
    if (growing.every(({ value }) => value >= fixed)) continue;
    for (const { value } of growing)
      first = Math.min(first, counter.passAfter(value < fixed ? difference(fixed, value) : 0));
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
