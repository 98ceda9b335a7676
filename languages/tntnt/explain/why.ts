// Explains why an expression does not follow, and which lines would make it. Start here for this folder.
//
// It tries a fixed list of diagnoses, the most specific first, and gives the first that applies: the goal already
// holds; a premise has expired; it takes several uses of Metaness; an implication lacks its premise; a short proof
// exists; a replacement holds `#`; the goal is inside an `And`. If none does, it names the rule whose result is most
// like the goal, and the first place where they differ. Every search has a budget of tries.
//
// With the theorem `And(Rain,Cold)`, the goal `Rain` gets "needs 3 steps", with the two uses of Metaness on
// Separation as its missing lines. The goal `Cold` gets "Separation gives only the left side of an `And`".
//
//     derive.ts         searches for a short proof
//     difference.ts     where two terms first differ, and how alike they are
//     obstacles.ts      the conditions of Metaness and Separation that can block a proof
//     justification.ts  words for a theorem that did follow: its rule, premises and life
import { plural, quoted } from '../../common/wording';
import type { TntntMachine } from '../machine';
import { substitutionBetween } from '../proof/metaness';
import { byOrder, premisesOf } from '../proof/theorem';
import { equal, implication, isImplication, isMetavariable, type Term } from '../terms/term';
import { type Approach, approach, Budget, derive, type Refusal, sampleOf } from './derive';
import { type Difference, firstDifference } from './difference';
import { describeJustification } from './justification';
import { canSeparate, mayGiveRightSides, obstacleToFilling } from './obstacles';

export interface Explanation {
  /** Plain text, with expressions between backticks. */
  readonly message: string;
  /** Lines that would make the expression follow, if they stood before it. */
  readonly missingLines: readonly Term[];
  /** Higher for an expression that came closer to following. */
  readonly closeness: number;
}

/**
 * Why `goal` is a theorem now, or what came closest to proving it. It searches, so call it only when asked.
 * `share` is the part of the usual effort that it may take.
 */
export function explain(goal: Term, machine: TntntMachine, share = 1): Explanation {
  return new Inquiry(goal, machine, share).answer();
}

/** The same for the line at `site`; with `$a`, for the candidate that came closest. */
export function explainLine(site: number, machine: TntntMachine, loop = machine.loop): Explanation {
  const template = machine.templateAt(site);
  if (site === 0) return { message: AXIOM_LINE, missingLines: [], closeness: Infinity };
  if (!template.form.usesEach) return explain(template.termFor(loop), machine);
  const sources = sampleOf(machine.theorems, MAX_CANDIDATES);
  const answers = sources.map((source) => {
    const answer = new Inquiry(template.termFor(loop, source), machine, 1 / sources.length).answer();
    return { ...answer, message: `With \`$a\` as ${quoted(machine.print(source, 120))}: ${answer.message}` };
  });
  return answers.reduce((best, answer) => (answer.closeness > best.closeness ? answer : best));
}

const AXIOM_LINE = "The first proof line is the program's axiom, so it needs no proof.";
const MAX_CANDIDATES = 20;
const MAX_FACTS = 20_000;
const MAX_TRIES = 20_000;
const NUMBER_WORDS = ['no', 'one', 'two', 'three', 'four', 'five'];

class Inquiry {
  private readonly facts: readonly Term[];
  /** For each rule, how near Metaness takes it to the goal, for as many rules as the budget allows. */
  private readonly approaches = new Map<Term, Approach>();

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
      .filter(({ result }) => equal(result, this.goal))
      .map((found) => found.lines)
      .sort((a, b) => a.length - b.length);
    if (!lines) return undefined;
    const uses = NUMBER_WORDS[lines.length] ?? String(lines.length);
    return `${this.show(this.goal)} needs ${uses} uses of Metaness; ${this.proveFirst(lines.slice(0, -1))}`;
  }

  private missingAntecedent(): string | undefined {
    const rule = this.machine.theorems.concluding(this.goal).sort(byOrder).at(-1)?.term;
    return rule?.left && `${this.show(rule)} is a theorem but ${this.show(rule.left)} is not.`;
  }

  private shortProof(lines: readonly Term[]): string | undefined {
    if (lines.length === 0) return undefined;
    return `${this.show(this.goal)} needs ${plural(lines.length + 1, 'step')}; ${this.proveFirst(lines)}`;
  }

  private markedReplacement(): string | undefined {
    for (const { refused } of this.approaches.values()) {
      if (refused && equal(refused.wouldGive, this.goal)) return this.describeRefusal(refused);
    }
    return undefined;
  }

  private conjunction(): string | undefined {
    const { facts, goal, machine } = this;
    for (const fact of facts) {
      const places = conjunctsOf(fact).filter(({ term }) => equal(term, goal));
      if (places.length === 0) continue;
      const known = `${this.show(fact)} is a theorem, but`;
      const onLeft = places.find(({ isLeft }) => isLeft);
      if (onLeft?.isSeparable) continue;
      if (onLeft) return `${known} Separation cannot take it apart: the replacement holds a \`#\`.`;
      const isHopeless = facts.length === machine.theorems.size && !facts.some(mayGiveRightSides);
      return `${known} Separation gives only the left side of an \`And\`.${isHopeless ? ' Nothing gives the right side.' : ''}`;
    }
    return undefined;
  }

  private nearestRule(): Omit<Explanation, 'missingLines'> {
    const { goal } = this;
    let best: Nearest | undefined;
    const consider = (rule: Term, gives: Term, byMetaness?: Approach): void => {
      const difference = firstDifference(gives, goal);
      // Separation comes first in the list, and is the nearest rule only where none of the user's is as near.
      const toBeat = best?.difference.likeness ?? Number.MIN_VALUE;
      if (difference && difference.likeness >= toBeat) best = { rule, gives, byMetaness, difference };
    };
    for (const rule of this.facts.filter(isImplication)) {
      const byMetaness = this.approaches.get(rule);
      if (byMetaness) consider(rule, byMetaness.refused?.wouldGive ?? byMetaness.result, byMetaness);
      consider(rule, rule.right);
    }
    if (best) return { message: this.describeNearest(best), closeness: best.difference.likeness };
    const metaness = isImplication(goal) ? 'no use of Metaness gives it' : 'Metaness gives only an `Imp`';
    const message = `No theorem has the form \`Imp(…,${this.machine.print(goal, 120)})\`, and ${metaness}.`;
    return { message, closeness: 0 };
  }

  private describeNearest({ rule, gives, byMetaness, difference }: Nearest): string {
    const { expected, found } = difference;
    const nearest = `The nearest rule is ${this.show(rule)}`;
    const where = `${this.show(expected)} where ${this.show(this.goal)} has ${this.show(found)}.`;
    if (byMetaness?.refused)
      return `${nearest}. ${this.describeRefusal(byMetaness.refused)} Even then the result would have ${where}`;
    const sentences = [
      equal(gives, rule) ? `${nearest}.` : `${nearest}, which leads to ${this.show(gives)}.`,
      `It has ${where}`,
    ];
    if (isMetavariable(expected)) {
      const obstacle = obstacleToFilling(byMetaness ? gives : rule, expected, found, (term) =>
        this.show(term),
      );
      if (!byMetaness)
        sentences.push(
          `Detachment has no wildcards${obstacle ? '.' : ': Metaness must fill that in first.'}`,
        );
      if (obstacle) sentences.push(obstacle);
    }
    return sentences.join(' ');
  }

  private describeRefusal({ schema, replacement }: Refusal): string {
    const use = `${this.show(replacement)} for ${quoted(schema.metavariable.text)}`;
    return `Metaness on ${this.show(schema.rule)} would need ${use}, but the replacement holds a \`#\`.`;
  }

  private proveFirst(lines: readonly Term[]): string {
    const which = lines.length === 1 ? 'this line' : 'these lines';
    return `prove ${which} first: ${lines.map((line) => this.show(line)).join(', then ')}.`;
  }

  private show(term: Term): string {
    return quoted(this.machine.print(term, 120));
  }
}

interface Nearest {
  readonly rule: Term;
  readonly gives: Term;
  /** Undefined when `gives` is the rule's right side, for Detachment. */
  readonly byMetaness: Approach | undefined;
  readonly difference: Difference;
}

interface Conjunct {
  readonly term: Term;
  /** It is reached by taking the left side of each `And`. */
  readonly isLeft: boolean;
  /** Separation can take apart each `And` on the way. */
  readonly isSeparable: boolean;
}

const MAX_CONJUNCTS = 32;

/** The parts of nested `And`s, nearest first. */
function conjunctsOf(fact: Term): Conjunct[] {
  const parts: Conjunct[] = [{ term: fact, isLeft: true, isSeparable: true }];
  for (const { term, isLeft, isSeparable } of parts) {
    const { left, right } = term;
    if (term.name.text !== 'And' || !left || !right || parts.length > MAX_CONJUNCTS) continue;
    parts.push(
      { term: left, isLeft, isSeparable: isSeparable && canSeparate(left, right) },
      { term: right, isLeft: false, isSeparable: false },
    );
  }
  return parts.slice(1);
}
