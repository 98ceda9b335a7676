// Runs a TNTNT program. A step has two phases: judging the line's candidates, which changes nothing and can be
// paused, and then adding all that followed at once.
//
// Text becomes a syntax tree and then a `Form` in syntax/, and a `Term` for each pass in terms/. proof/ holds the
// theorems and the rules, candidates/ judges a line, explain/ says why one did not follow, and rewrite/ edits text.
import { LIMITS } from '../common/limits';
import type { End, Machine, Stops } from '../common/machine';
import { ProfileCounters } from '../common/profile-counters';
import { OutputLog } from '../common/output';
import { itemAt } from '../common/search';
import type { Snapshot } from '../common/snapshot';
import type { Span } from '../common/source';
import { type ProvedCandidate, Verdicts, type PendingStep } from './candidates/verdicts';
import { CandidateSearch, type SearchTuning } from './candidates/search';
import type { TntntProgram } from './program';
import { Expiries } from './proof/expiries';
import { Future } from './proof/future';
import { axiom, type Rule, separation, Theorem } from './proof/theorem';
import { TheoremList } from './proof/theorem-list';
import type { Form } from './syntax/forms';
import type { ProofLine } from './syntax/tree';
import { printTerm } from './terms/print';
import { FixedTerms, Template } from './terms/template';
import type { Term } from './terms/term';

/** What one step did. */
export interface StepReport {
  readonly site: number;
  readonly loop: number;
  readonly added: readonly Theorem[];
  /** Temporary theorems that it proved again, each with its new proof. */
  readonly renewed: readonly Theorem[];
  /** A candidate that was a theorem already, and that the step left as it was. */
  readonly restated: Theorem | undefined;
  readonly skipped: number;
  readonly expired: readonly Theorem[];
}

/** No candidate followed, and none was a theorem already. */
export function wasSkipped({ added, renewed, restated }: StepReport): boolean {
  return added.length === 0 && renewed.length === 0 && !restated;
}

/** These change only speed and memory, never a result. */
export interface TntntTuning extends SearchTuning {
  /** One call of `run` makes about this many tries. */
  readonly triesPerRun: number;
  /** How many of the first and of the latest lasting theorems keep their terms in memory. */
  readonly wholeTheorems: { readonly earliest: number; readonly recent: number };
}

export const TUNING: TntntTuning = {
  triesPerRun: 256,
  wholeTheorems: { earliest: 10_000, recent: 64 },
  fewestTheorems: 24,
  workBudget: 8,
  spareCapacity: 256,
};

/** Every line of the program must be valid, and there must be one. */
export class TntntMachine implements Machine {
  readonly theorems: TheoremList;
  readonly expiries = new Expiries();
  readonly output = new OutputLog();
  readonly siteCount: number;
  steps = 0;
  site = 0;
  loop = 0;
  end: End | undefined;
  lastStep: StepReport | undefined;
  profile: ProfileCounters | undefined;
  future = new Future();
  /** The work done so far: candidates judged, and theorems examined for `$a`. A restore does not take it back. */
  tries = 0;
  private passChangedNothing = true;
  /** A step that a `run` left unfinished. It has changed nothing yet, so it is no part of the state. */
  private pending: Verdicts | undefined;
  private readonly fixed = new FixedTerms();
  private readonly lines: (PreparedLine | undefined)[];
  private wasSaved = false;
  private knownToVary: boolean | undefined;

  constructor(
    readonly program: TntntProgram,
    private readonly input?: Form,
    private readonly tuning = TUNING,
  ) {
    this.siteCount = program.lines.length;
    this.lines = program.lines.map(() => undefined);
    const lineAt = (site: number): Template => this.templateAt(site);
    this.theorems = new TheoremList(this, { ...tuning.wholeTheorems, lineAt });
    this.admit(separation(), 'Separation');
    if (input) this.admit(this.fixed.termOf(input), 'Input');
  }

  /** A new machine of the same program and input, at step 0. */
  replica(): TntntMachine {
    return new TntntMachine(this.program, this.input, this.tuning);
  }

  spanOf(site: number): Span {
    return this.lineAt(site);
  }

  print(term: Term, maxLength: number): string {
    return printTerm(term, this.program.vocabulary.numerals, maxLength);
  }

  templateAt(site: number): Template {
    return this.prepared(site).template;
  }

  run(maxSteps: number, stops?: Stops): void {
    const lastStep = this.steps + maxSteps;
    for (let left = this.tuning.triesPerRun; left > 0 && this.steps < lastStep && !this.end;) {
      const { tries } = this;
      const verdicts = this.judge();
      if (!verdicts) return;
      left -= (this.tries - tries) * this.prepared(this.site).weight;
      this.pending = undefined;
      this.finishStep(verdicts);
      // A condition's first search reads every theorem, so it is left to the caller, who watches the time.
      if (stops?.sites[this.site]) return;
    }
  }

  /** True if no candidate of the next step follows or is a theorem already. The step reuses this work. */
  willSkip(): boolean {
    if (this.end) return false;
    const verdicts = (this.pending ??= this.startStep());
    const hasResult = (): boolean => verdicts.following.length > 0 || verdicts.restated.count > 0;
    while (!this.judge() && !hasResult());
    return !hasResult();
  }

  jumpTo(site: number): void {
    this.startNewFuture(site);
    this.site = site;
  }

  /** Makes `term` a theorem for ever, without a proof. */
  assume(term: Term): void {
    this.startNewFuture(term);
    const known = this.theorems.find(term);
    if (known?.lastStep !== undefined) this.theorems.withdraw(known);
    this.admit(term, 'Assumption');
  }

  countVisits(): () => Float64Array {
    return (this.profile ??= new ProfileCounters(this.siteCount)).startCount();
  }

  save(): Snapshot {
    this.wasSaved = true;
    const { steps, site, loop, end, lastStep, future, passChangedNothing } = this;
    const parts = [this.theorems.save(), this.expiries.save(), this.output.save()];
    return {
      bytes: parts.reduce((sum, { bytes }) => sum + bytes, 8 * (lastStep?.added.length ?? 0)),
      restore: () => {
        Object.assign(this, { steps, site, loop, end, lastStep, future, passChangedNothing });
        this.pending = undefined;
        for (const part of parts) part.restore();
      },
    };
  }

  /**
   * Works on the next step, and returns its verdicts once they are complete.
   * Each step may use a whole run's tries, so that a light one is never left halfway.
   */
  private judge(): Verdicts | undefined {
    const pending = (this.pending ??= this.startStep());
    if (!pending.work) return pending;
    const lastTry = this.tries + this.tuning.triesPerRun / this.prepared(this.site).weight;
    while (this.tries++ < lastTry) {
      if (!pending.work.next().done) continue;
      pending.work = undefined;
      return pending;
    }
    return undefined;
  }

  private startStep(): Verdicts {
    const { site, loop, theorems } = this;
    const line = this.prepared(site);
    const { template, life } = line;
    const number = this.steps + 1;
    const lastStep = life === undefined ? undefined : number + life;
    const verdicts = new Verdicts(theorems, { number, loop, template, isAxiom: site === 0, lastStep });
    if (template.form.usesEach) {
      line.search ??= new CandidateSearch(template, theorems, this.siteCount, this.tuning);
      verdicts.work = line.search.judgeAll(verdicts, this.wasSaved ? this.future : undefined);
    } else {
      this.tries++;
      verdicts.judge();
    }
    return verdicts;
  }

  private finishStep(verdicts: Verdicts): void {
    const { following } = verdicts;
    const { site, loop, theorems } = this;
    const mayOverflow = theorems.size + following.length > LIMITS.theorems;
    if (mayOverflow && theorems.size + following.filter(isNew).length > LIMITS.theorems) {
      this.end = 'memory-limit';
      return;
    }
    const restated = verdicts.restated.first;
    const skipped = verdicts.countSkipped();
    this.steps++;
    const proved = following.length > 0 ? this.proveAll(verdicts) : NONE;
    const renews = proved.some(isRenewed);
    const added = renews ? proved.filter((theorem) => !isRenewed(theorem)) : proved;
    const renewed = renews ? proved.filter(isRenewed) : NONE;
    if (added.length > 0) this.passChangedNothing = false;

    const isLast = site === this.siteCount - 1;
    const halts = isLast && (following.length > 0 || restated !== undefined);
    const expired = halts ? NONE : theorems.expire(this.steps);
    if (expired.length > 0) this.expiries.record(expired, this);
    this.profile?.note(site, theorems.size);
    this.lastStep = { site, loop, added, renewed, restated, skipped, expired };

    if (halts) {
      this.end = 'halted';
      this.output.printText(`${loop}\n`);
    } else if (!isLast) this.site++;
    else if (this.passChangedNothing && !this.passesVary()) this.end = 'stuck';
    else this.startPass();
  }

  private startPass(): void {
    this.loop++;
    this.site = 0;
    this.passChangedNothing = true;
  }

  private passesVary(): boolean {
    return (this.knownToVary ??= this.program.lines.some(
      ({ life }, site) => life ?? this.formAt(site).usesCounter,
    ));
  }

  private startNewFuture(edit: Term | number): void {
    this.future = this.future.after(edit, this.steps);
    if (this.end === 'stuck') this.startPass();
    this.end = undefined;
    this.pending = undefined;
    this.passChangedNothing = false;
  }

  private proveAll({ following, step }: Verdicts): Theorem[] {
    return following.map((each) => this.prove(each, step));
  }

  private prove({ term, justification, known, source }: ProvedCandidate, { lastStep }: PendingStep): Theorem {
    const { site, steps: step, loop, future, theorems } = this;
    const admission = known
      ? {
          order: known.order,
          site: known.site,
          step: known.step,
          renewal: { site, step },
          lastStep,
          loop,
          future,
        }
      : { order: theorems.nextOrder, site, step, renewal: undefined, lastStep, loop, future };
    const line = this.prepared(site);
    return (line.latest = theorems.add(
      new Theorem(term, justification, admission, source, line.latest),
      known,
    ));
  }

  private admit(term: Term, rule: Rule): void {
    const { theorems, steps: step, loop, future } = this;
    if (theorems.find(term)) return;
    const order = theorems.nextOrder;
    const admission = { order, site: undefined, step, renewal: undefined, lastStep: undefined, loop, future };
    theorems.add(new Theorem(term, axiom(rule), admission));
  }

  private prepared(site: number): PreparedLine {
    return this.lines[site] ?? (this.lines[site] = this.prepare(site));
  }

  private prepare(site: number): PreparedLine {
    const template = new Template(this.formAt(site), this.fixed);
    const { life } = this.lineAt(site);
    return {
      template,
      life: life && Number(itemAt(life.parts, 0).text),
      weight: Math.ceil(template.form.symbols / SYMBOLS_PER_TRY),
      search: undefined,
      latest: undefined,
    };
  }

  private lineAt(site: number): ProofLine {
    return itemAt(this.program.lines, site);
  }

  private formAt(site: number): Form {
    const { expression, valid } = this.lineAt(site);
    if (!expression || !valid) throw new Error('A line with errors cannot run.');
    return this.program.expander.expand(expression);
  }
}

/** What the machine keeps for a proof line that it has come to. */
interface PreparedLine {
  readonly template: Template;
  /** The `n` of its `$t(n)`. */
  readonly life: number | undefined;
  /** What one try on this line costs, in tries on a short line. */
  readonly weight: number;
  search: CandidateSearch | undefined;
  /** The last theorem that it proved. */
  latest: Theorem | undefined;
}

const SYMBOLS_PER_TRY = 32;
const NONE: readonly never[] = [];

function isNew({ known }: ProvedCandidate): boolean {
  return !known;
}

function isRenewed({ renewal }: Theorem): boolean {
  return renewal !== undefined;
}
