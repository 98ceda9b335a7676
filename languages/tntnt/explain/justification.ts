// Words for a theorem's proof and life, shared by the debugger and the editor.
import { describeLine, type SourceFile } from '../../common/source';
import { plural } from '../../common/wording';
import type { TntntMachine } from '../machine';
import { substitutionBetween } from '../proof/metaness';
import { type ProofStep, placeOfProof, premisesOf, type Rule, type Theorem } from '../proof/theorem';

const NAMES: Record<Rule, string> = {
  Separation: 'the Separation axiom',
  Input: 'the input',
  Program: 'the axiom',
  Detachment: 'Detachment',
  Metaness: 'Metaness',
  Assumption: 'an assumption',
};

/** Where a theorem's proof was made, as a premise is cited: "line 3", "the input". */
export function describeSource(theorem: Theorem, machine: TntntMachine, seenFrom?: SourceFile): string {
  return describePlace(placeOfProof(theorem), theorem.rule, machine, seenFrom);
}

/** The same for where it entered the list, which differs once it is renewed. */
export function describeFirstSource(theorem: Theorem, machine: TntntMachine, seenFrom?: SourceFile): string {
  return describePlace(theorem, theorem.rule, machine, seenFrom);
}

/** "Detachment from line 2 and the input", "the axiom". */
export function describeJustification(
  theorem: Theorem,
  machine: TntntMachine,
  seenFrom?: SourceFile,
): string {
  const sources = premisesOf(theorem).map((premise) => describeSource(premise, machine, seenFrom));
  return sources.length === 0 ? NAMES[theorem.rule] : `${NAMES[theorem.rule]} from ${sources.join(' and ')}`;
}

/** "#x(Void) := Rain", for a theorem that Metaness gave. */
export function describeSubstitution(
  { rule, major, term }: Theorem,
  machine: TntntMachine,
): string | undefined {
  const use = rule === 'Metaness' && major ? substitutionBetween(major.term, term) : undefined;
  if (!use) return undefined;
  const { metavariable, argument } = use.schema;
  return `${metavariable.text}(${machine.print(argument, 60)}) := ${machine.print(use.replacement, 200)}`;
}

/** "2 steps left" or "expired"; undefined for a theorem that lasts. */
export function describeLife(theorem: Theorem, machine: TntntMachine): string | undefined {
  // A premise is kept as it was when it was used, and may have been proved again since.
  const current = machine.theorems.find(theorem.term);
  if (current?.order !== theorem.order && current?.rule === 'Assumption') return 'assumed since then';
  if (current?.order !== theorem.order) return `expired${current ? ', and proved again' : ''}`;
  return current.lastStep === undefined
    ? undefined
    : `${plural(current.lastStep - machine.steps, 'step')} left`;
}

function describePlace(
  { site }: ProofStep,
  rule: Rule,
  machine: TntntMachine,
  seenFrom = machine.program.file,
): string {
  return site === undefined ? NAMES[rule] : describeLine(machine.spanOf(site), seenFrom);
}
