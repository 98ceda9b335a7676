import type { Schema } from '../proof/metaness';
import type { Numerals } from '../syntax/tree';
import { WILDCARD } from '../terms/align';
import { fillHoles, replace } from '../terms/rewrite';
import type { Template } from '../terms/template';
import { equal, type Name, occurrenceOf, type Term } from '../terms/term';
import { holdsCounter, OpenCounter } from './counter';
import { EACH, isOpen, Overlay } from './overlay';

/** The theorems for `$a` that could let a rule give the line. */
export interface Lead {
  /** Each application of `hole` in it stands for any expression without a `#`. */
  readonly pattern: Term;
  readonly hole: Name;
  /** The only pass on which the rule can, if it settles that. */
  readonly pass: number | undefined;
}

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
    const overlay = new Overlay(this.counter);
    if (!overlay.lay(term, this.term)) return undefined;
    const [source] = overlay.sources;
    return source && overlay.sources.every((each) => equal(source, each))
      ? { source, pass: overlay.pass }
      : undefined;
  }

  leadFrom(schema: Schema): Lead | undefined {
    let [hole, line] = [schema.metavariable, this.term];
    let overlay = this.overlay(schema.rule, hole, line);
    const pass = overlay?.pass;
    if (pass !== undefined)
      overlay = this.overlay(schema.rule, hole, (line = this.template.termFor(pass, EACH)));
    if (!overlay || overlay.covered.some(({ part }) => isMarked(part))) return undefined;

    const closed = overlay.covered.filter(({ part }) => !isOpen(part));
    const known = closed.find(({ argument }) => equal(schema.argument, argument)) ?? closed[0];
    if (known) overlay = this.overlay(filledFrom(schema, known), (hole = WILDCARD.name), line);
    if (!overlay) return undefined;
    // Each of them must fit, so the one that says most is enough.
    const weight = (part: Term): number => (occurrenceOf(hole, part) ? part.size : Number.MAX_VALUE);
    const [pattern] = overlay.sources.sort((a, b) => weight(b) - weight(a));
    return { pattern: pattern ?? WILDCARD, hole: pattern ? hole : WILDCARD.name, pass: pass ?? overlay.pass };
  }

  /** No earlier pass lets the schema give the line with `source` for `$a`. Infinity if none does. */
  firstPassFor({ rule, metavariable, argument }: Schema, source: Term): number {
    const { counter } = this;
    const overlay = this.overlay(rule, metavariable, this.termWith(source));
    if (!counter || !overlay || overlay.covered.some(({ part }) => isMarked(part))) return Infinity;
    const settled = overlay.pass ?? overlay.notBefore;
    const replacement = overlay.covered[0]?.part;
    if (settled !== undefined || !replacement) return settled ?? counter.firstPass;

    const filled = new Overlay(counter);
    const fits = overlay.covered.every((each) =>
      filled.lay(replace(replacement, argument, each.argument), each.part),
    );
    const pass = fits ? (filled.pass ?? counter.firstPass) : Infinity;
    return Math.min(pass, firstPassThatMeets(argument, replacement, counter));
  }

  private overlay(shape: Term, hole: Name, line: Term): Overlay | undefined {
    const overlay = new Overlay(this.counter, hole);
    return overlay.lay(shape, line) ? overlay : undefined;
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

/** The rule with the replacement that gives `part` for `argument`, and wildcards where there could be several. */
function filledFrom(
  { rule, metavariable, argument: own }: Schema,
  { argument, part }: Overlay['covered'][number],
): Term {
  // An argument that holds the rule's own cannot have been in the replacement before.
  const isCertain = replace(argument, own, WILDCARD) !== argument;
  const replacement = replace(part, argument, isCertain ? own : WILDCARD);
  return fillHoles(rule, metavariable, (each) =>
    replacement.marks && !equal(own, each) ? WILDCARD : replace(replacement, own, each),
  );
}

/** A growing number in `replacement` may come to equal one in `argument`, which changes what Metaness replaces. */
function firstPassThatMeets(argument: Term, replacement: Term, counter: OpenCounter): number {
  if (!holdsCounter(replacement)) return Infinity;
  const growing = partsOf(replacement, holdsCounter)
    .map((part) => counter.measure(part))
    .filter(({ grows }) => grows);
  let first = Infinity;
  for (const { value: fixed } of partsOf(argument, () => true).map((part) => counter.measure(part))) {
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
