// Searches for a short proof of a goal, by backward chaining with iterative deepening. A goal is proved if it is a
// theorem, if repeated Metaness on a rule gives it, or if some `x` and `Imp(x,goal)` can be proved one level less
// deep.
//
// For the goal `Rain`, it tries the theorem `And(Rain,Cold)` as `x`. Two uses of Metaness on Separation give
// `Imp(And(Rain,Cold),Rain)`, so the proof is those two lines and then `Rain`.
import type { TntntMachine } from '../machine';
import { instantiate, type Schema, schemasOf } from '../proof/metaness';
import { premisesOf, type Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import { align } from '../terms/align';
import { equal, implication, isImplication, sameName, type Term } from '../terms/term';

/** A number of tries. A search that spends them all gives the best that it has found. */
export class Budget {
  constructor(private left: number) {}

  /** A try on a large rule counts as many. */
  spend(on?: Term): boolean {
    const cost = 1 + Math.min((on?.size ?? 0) / SYMBOLS_PER_TRY, MOST_TRIES_PER_RULE);
    if (this.left <= 0) return false;
    this.left -= cost;
    return true;
  }
}

/** Repeated Metaness on one rule, aimed at a goal. */
export interface Approach {
  /** The result of each use of Metaness, up to the first that is refused. */
  readonly lines: readonly Term[];
  /** The last of them, or the rule itself. */
  readonly result: Term;
  readonly refused: Refusal | undefined;
}

/** The next use, which Metaness refuses because its replacement holds a `#`. */
export interface Refusal {
  readonly schema: Schema;
  readonly replacement: Term;
  /** Where that use and the later ones would end, if it were allowed. */
  readonly wouldGive: Term;
}

const SYMBOLS_PER_TRY = 8;
const MOST_TRIES_PER_RULE = 5000;
const MAX_USES = 16;
const MAX_DEPTH = 3;
const MAX_FACTS = 2000;

/** Fills the metavariables of `rule`, one at a time, with what `goal` has in their place. */
export function approach(rule: Term, goal: Term): Approach {
  const lines: Term[] = [];
  let reached = rule;
  let refused: Omit<Refusal, 'wouldGive'> | undefined;
  for (let count = 0; count < MAX_USES && !equal(reached, goal); count++) {
    const uses = schemasOf(reached).flatMap((schema) => {
      const replacement = counterpart(schema, goal);
      return replacement && !sameName(replacement.name, schema.metavariable) ? [{ schema, replacement }] : [];
    });
    const use = uses.find(({ replacement }) => !replacement.marks) ?? (refused ? undefined : uses[0]);
    if (!use) break;
    if (use.replacement.marks) refused = use;
    reached = instantiate(use.schema, use.replacement);
    if (!refused) lines.push(reached);
  }
  return { lines, result: lines.at(-1) ?? rule, refused: refused && { ...refused, wouldGive: reached } };
}

/** The lines of a short proof of `goal`, the goal last. Empty if it is a theorem; undefined if none was found. */
export function derive(goal: Term, { theorems, steps }: TntntMachine, budget: Budget): Term[] | undefined {
  const within = (length: number): Term[] | undefined => {
    const search = new Search(theorems, steps + length, budget);
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
      const lines = search.prove(goal, depth);
      if (lines)
        return lines.filter((line, index) => lines.findIndex((other) => equal(other, line)) === index);
    }
    return undefined;
  };
  // Each line takes a step, so a longer proof is looked for again without the theorems that it would outlast.
  let length = 1;
  let lines = within(length);
  while (lines && lines.length > length && theorems.hasTemporary) lines = within((length = lines.length));
  return lines;
}

/** At most `count` theorems: the first ones, which hold the axioms, and the latest. */
export function sampleOf(
  theorems: TheoremList,
  count: number,
  wanted?: (theorem: Theorem) => boolean,
): Term[] {
  const all = theorems.inOrder();
  const sample = all.length <= count ? all : [...all.slice(0, count / 2), ...all.slice(-count / 2)];
  return (wanted ? sample.filter(wanted) : sample).map(({ term }) => term);
}

class Search {
  private readonly facts: readonly Term[];
  private readonly rules: readonly Term[];
  /** What is worth trying on the left of a Detachment: theorems, and what Separation takes out of them. */
  private readonly premises: readonly Term[];

  constructor(
    private readonly theorems: TheoremList,
    private readonly lastStep: number,
    private readonly budget: Budget,
  ) {
    const facts = (this.facts = sampleOf(theorems, MAX_FACTS, (theorem) => this.lasts(theorem)));
    this.rules = facts.filter((fact) => schemasOf(fact).length > 0);
    this.premises = facts.flatMap((fact) => {
      const parts = [fact];
      for (
        let part = fact;
        part.name.text === 'And' && part.left && parts.length <= MAX_DEPTH;
        part = part.left
      ) {
        parts.push(part.left);
      }
      return parts;
    });
  }

  /** The lines that prove `goal`. `depth` bounds the nested uses of Detachment whose premises must be proved first. */
  prove(goal: Term, depth: number): Term[] | undefined {
    if (!this.budget.spend()) return undefined;
    if (this.lasts(this.theorems.find(goal))) return [];
    const justification = this.theorems.justify(goal);
    if (justification && premisesOf(justification).every((premise) => this.lasts(premise))) return [goal];
    const byMetaness = this.byMetaness(goal);
    if (byMetaness || depth === 0) return byMetaness;

    const named = this.facts.flatMap((fact) =>
      isImplication(fact) && equal(fact.right, goal) ? [fact.left] : [],
    );
    for (const premise of [...named, ...this.premises]) {
      if (!this.budget.spend()) return undefined;
      const major = this.prove(implication(premise, goal), depth - 1);
      const minor = major && this.prove(premise, depth - 1);
      if (major && minor) return [...minor, ...major, goal];
    }
    return undefined;
  }

  private lasts(theorem: Theorem | undefined): boolean {
    return theorem !== undefined && (theorem.lastStep ?? Infinity) >= this.lastStep;
  }

  private byMetaness(goal: Term): Term[] | undefined {
    if (!isImplication(goal)) return undefined;
    let best: readonly Term[] | undefined;
    for (const rule of this.rules) {
      if (!this.budget.spend(rule)) break;
      const { lines, result } = approach(rule, goal);
      if (equal(result, goal) && lines.length < (best?.length ?? Infinity)) best = lines;
    }
    return best && [...best];
  }
}

/** The part of `goal` that stands where the schema's metavariable first does. */
function counterpart({ rule, metavariable }: Schema, goal: Term): Term | undefined {
  let found: Term | undefined;
  const take = (_: Term, covered: Term): boolean => {
    found = covered;
    return false;
  };
  if (isImplication(goal)) align(rule.left, goal.left, metavariable, take, true);
  return found;
}
