import { plural, quoted } from '../../common/wording';
import type { TntntMachine } from '../machine';
import { substitutionBetween } from '../proof/metaness';
import { premisesOf } from '../proof/theorem';
import { equal, implication, isImplication, isMetavariable, occurrenceOf, type Term } from '../terms/term';
import { type Approach, approach, Budget, derive, sampleOf } from './derive';
import { type Difference, firstDifference } from './difference';
import { describeJustification } from './justification';

export interface Explanation {
  /** Plain text, with expressions between backticks. */
  readonly message: string;
  /** Lines that would make the expression follow, if they stood before it. */
  readonly missingLines: readonly Term[];
  /** Higher for an expression that came closer to following. */
  readonly closeness: number;
}

/** Why `goal` is a theorem now, or what came closest to proving it. It searches, so call it only when asked. */
export function explain(goal: Term, machine: TntntMachine): Explanation {
  return new Inquiry(goal, machine, 1).answer();
}

/** The same for the line at `site`; with `$a`, for the candidate that came closest. */
export function explainLine(site: number, machine: TntntMachine, loop = machine.loop): Explanation {
  const template = machine.templateAt(site);
  if (!template.form.usesEach) return explain(template.termFor(loop), machine);
  const sources = sampleOf(machine.theorems, MAX_CANDIDATES);
  const answers = sources.map((source) => {
    const answer = new Inquiry(template.termFor(loop, source), machine, 1 / sources.length).answer();
    return { ...answer, message: `With \`$a\` as ${quoted(machine.print(source, 120))}: ${answer.message}` };
  });
  return answers.reduce((best, answer) => (answer.closeness > best.closeness ? answer : best));
}

const MAX_CANDIDATES = 20;
const MAX_FACTS = 20_000;
const MAX_TRIES = 20_000;
const NUMBER_WORDS = ['no', 'one', 'two', 'three', 'four', 'five'];

class Inquiry {
  private readonly facts: readonly Term[];
  /** How near Metaness takes each rule to the goal, for as many rules as the budget allows. */
  private readonly approaches = new Map<Term, Approach>();

  /** `share` is the part of the usual effort that this one may take. */
  constructor(
    private readonly goal: Term,
    private readonly machine: TntntMachine,
    private readonly share: number,
  ) {
    this.facts = sampleOf(machine.theorems, 2 * Math.ceil((MAX_FACTS * share) / 2));
    const budget = new Budget(MAX_TRIES * share);
    for (const rule of isImplication(goal) ? this.facts : []) {
      if (isImplication(rule) && rule.marks && budget.spend(rule))
        this.approaches.set(rule, approach(rule, goal));
    }
  }

  answer(): Explanation {
    const proof = derive(this.goal, this.machine, new Budget(MAX_TRIES * this.share));
    const missingLines = proof?.slice(0, -1) ?? [];
    const reasons = [
      () => this.alreadyHolds(),
      () => this.expiredPremise(),
      () => this.repeatedMetaness(),
      () => this.missingAntecedent(),
      () => this.shortProof(missingLines),
      () => this.markedReplacement(),
      () => this.conjunction(),
    ];
    for (const [rank, reason] of reasons.entries()) {
      const message = reason();
      if (message) return { message, missingLines, closeness: 1 + reasons.length - rank };
    }
    return { ...this.nearestRule(), missingLines };
  }

  private alreadyHolds(): string | undefined {
    const { goal, machine } = this;
    const theorem = machine.theorems.find(goal);
    if (theorem) return `${this.show(goal)} is a theorem: ${describeJustification(theorem, machine)}.`;
    const justification = machine.theorems.justify(goal);
    if (!justification) return undefined;
    const premises = premisesOf(justification).map(({ term }) => this.show(term));
    return `${this.show(goal)} is not a theorem yet, but follows now by ${justification.rule} from ${premises.join(' and ')}.`;
  }

  private expiredPremise(): string | undefined {
    const { goal, machine } = this;
    const isTheorem = (term: Term): boolean => machine.theorems.find(term) !== undefined;
    for (const { term, step } of machine.expiries.newestFirst()) {
      if (isTheorem(term)) continue;
      const concludes = isImplication(term) && equal(term.right, goal) && isTheorem(term.left);
      if (concludes || isTheorem(implication(term, goal)) || substitutionBetween(term, goal)) {
        return `${this.show(goal)} would follow from ${this.show(term)}, but its premise expired at step ${step}.`;
      }
      if (equal(term, goal)) return `${this.show(goal)} was a theorem, but it expired at step ${step}.`;
    }
    return undefined;
  }

  private repeatedMetaness(): string | undefined {
    const [lines] = [...this.approaches.values()]
      .filter(({ result, refused }) => !refused && equal(result, this.goal))
      .map((found) => found.lines)
      .sort((a, b) => a.length - b.length);
    if (!lines) return undefined;
    const uses = NUMBER_WORDS[lines.length] ?? String(lines.length);
    return `${this.show(this.goal)} needs ${uses} uses of Metaness; ${this.proveFirst(lines.slice(0, -1))}`;
  }

  private missingAntecedent(): string | undefined {
    const rule = this.facts.filter(isImplication).findLast(({ right }) => equal(right, this.goal));
    return rule && `${this.show(rule)} is a theorem but ${this.show(rule.left)} is not.`;
  }

  private shortProof(lines: readonly Term[]): string | undefined {
    if (lines.length === 0) return undefined;
    return `${this.show(this.goal)} needs ${plural(lines.length + 1, 'step')}; ${this.proveFirst(lines)}`;
  }

  private markedReplacement(): string | undefined {
    for (const [rule, { result, refused }] of this.approaches) {
      if (!refused || !equal(result, this.goal)) continue;
      const use = `${this.show(refused.replacement)} for ${quoted(refused.schema.metavariable.text)}`;
      return `Metaness on ${this.show(rule)} would need ${use}, but the replacement holds a \`#\`.`;
    }
    return undefined;
  }

  private conjunction(): string | undefined {
    for (const fact of this.facts) {
      const found = conjunctsOf(fact).find(({ term }) => equal(term, this.goal));
      const known = (): string => `${this.show(fact)} is a theorem, but`;
      if (found?.isLeft === false)
        return `${known()} Separation gives only the left side of an \`And\`. Nothing gives the right side.`;
      if (found && fact.marks)
        return `${known()} Separation cannot take it apart: the replacement holds a \`#\`.`;
    }
    return undefined;
  }

  private nearestRule(): Omit<Explanation, 'missingLines'> {
    const { goal } = this;
    let best: { rule: Term; gives: Term; difference: Difference } | undefined;
    for (const rule of this.facts.filter(isImplication)) {
      const byMetaness = this.approaches.get(rule)?.result;
      for (const gives of byMetaness ? [byMetaness, rule.right] : [rule.right]) {
        const difference = firstDifference(gives, goal);
        // Separation comes first in the list, and is the nearest rule only where none of the user's is as near.
        const toBeat = best?.difference.likeness ?? Number.MIN_VALUE;
        if (difference && difference.likeness >= toBeat) best = { rule, gives, difference };
      }
    }
    if (!best) {
      const message = `No theorem has the form \`Imp(…,${this.machine.print(goal, 120)})\`, and Metaness gives only an \`Imp\`.`;
      return { message, closeness: 0 };
    }
    const { rule, gives, difference } = best;
    const result = equal(gives, rule) ? '' : `, which leads to ${this.show(gives)}`;
    const where = `It has ${this.show(difference.expected)} where ${this.show(goal)} has ${this.show(difference.found)}.`;
    const obstacle =
      gives === rule.right ? detachmentObstacle(difference) : metanessObstacle(gives, difference);
    return {
      message: `The nearest rule is ${this.show(rule)}${result}. ${where}${obstacle}`,
      closeness: difference.likeness,
    };
  }

  private proveFirst(lines: readonly Term[]): string {
    const which = lines.length === 1 ? 'this line' : 'these lines';
    return `prove ${which} first: ${lines.map((line) => this.show(line)).join(', then ')}.`;
  }

  private show(term: Term): string {
    return quoted(this.machine.print(term, 120));
  }
}

const MAX_CONJUNCTS = 32;

/** The parts of nested `And`s, nearest first. `isLeft` if going left alone reaches it. */
function conjunctsOf(fact: Term): { term: Term; isLeft: boolean }[] {
  const parts = [{ term: fact, isLeft: true }];
  for (const { term, isLeft } of parts) {
    if (term.name.text !== 'And' || !term.left || !term.right || parts.length > MAX_CONJUNCTS) continue;
    parts.push({ term: term.left, isLeft }, { term: term.right, isLeft: false });
  }
  return parts.slice(1);
}

function detachmentObstacle({ expected }: Difference): string {
  return isMetavariable(expected) ? ' Detachment has no wildcards: Metaness must fill that in first.' : '';
}

function metanessObstacle(rule: Term, { expected }: Difference): string {
  if (!isMetavariable(expected) || !rule.left) return '';
  const name = quoted(expected.name.text);
  const onLeft = occurrenceOf(expected.name, rule.left);
  if (!onLeft)
    return ` Metaness fills only a metavariable that occurs left of the outer \`Imp\`, and ${name} does not.`;
  if (occurrenceOf(expected.name, rule)?.markedArgument)
    return ` Metaness cannot fill ${name}: an argument holds a \`#\`.`;
  return onLeft.argument ? '' : ` Metaness cannot fill ${name}: its arguments on the left differ.`;
}
