// Judges candidates by the rules, and collects the verdicts of one step. A candidate follows, restates a theorem, or
// is skipped. Judging changes no theorem, so an unfinished step can be dropped at any point.
import { axiom, type Justification, type Theorem } from '../proof/theorem';
import type { TheoremList } from '../proof/theorem-list';
import type { Template } from '../terms/template';
import type { Term } from '../terms/term';

/** The step that is about to run. */
export interface PendingStep {
  /** Counted from 1. */
  readonly number: number;
  readonly loop: number;
  readonly template: Template;
  readonly isAxiom: boolean;
  /** The last step at which the theorems that this step proves are live. Undefined if they never expire. */
  readonly lastStep: number | undefined;
}

/** A candidate that adds or renews a theorem. */
export interface ProvedCandidate {
  readonly term: Term;
  readonly justification: Justification;
  /** The temporary theorem that it renews. */
  readonly known: Theorem | undefined;
  /** The theorem that `$a` stood for. */
  readonly source: Theorem | undefined;
}

/** The candidates that are theorems already, and that the step leaves as they are. */
export interface Restated {
  readonly count: number;
  readonly first: Theorem | undefined;
}

export const NONE_RESTATED: Restated = { count: 0, first: undefined };

/**
 * A generator that yields after each try (a candidate judged, or a theorem examined), so that its driver can pause
 * it.
 */
export type Work<Result = void> = Generator<undefined, Result, undefined>;

export class Verdicts {
  readonly following: ProvedCandidate[] = [];
  restated = NONE_RESTATED;
  /** The rest of the judging, for a line with `$a`; undefined once the verdicts are complete. */
  work: Work | undefined;

  constructor(
    readonly theorems: TheoremList,
    readonly step: PendingStep,
  ) {}

  /**
   * Judges the candidate of `source`. Call it in list order. Returns the theorem that the candidate restates, or else
   * whether it follows.
   */
  judge(source?: Theorem): Theorem | boolean {
    const { theorems, step } = this;
    const term = step.template.termFor(step.loop, source?.term);
    const known = theorems.find(term);
    const wouldChange = !known || endsBefore(known, step.lastStep);
    const justification = wouldChange && (step.isAxiom ? PROGRAM : theorems.justify(term));
    if (justification) {
      this.following.push({ term, justification, known, source });
      return true;
    }
    if (known) this.restated = { count: this.restated.count + 1, first: this.restated.first ?? known };
    return known ?? false;
  }

  /** Sets `restated`, for a step that counted those candidates without judging each. `term` is the first of them. */
  restate(count: number, term: Term | undefined): void {
    this.restated = { count, first: term && this.theorems.find(term) };
  }

  /** Valid until the list changes. */
  countSkipped(): number {
    const candidates = this.step.template.form.usesEach ? this.theorems.size : 1;
    return candidates - this.following.length - this.restated.count;
  }
}

const PROGRAM = axiom('Program');

function endsBefore({ lastStep }: Theorem, step: number | undefined): boolean {
  return lastStep !== undefined && (step === undefined || lastStep < step);
}
