import { LIMITS } from '../common/limits';
import type { End, Machine, Stops } from '../common/machine';
import { OutputLog } from '../common/output';
import { itemAt } from '../common/search';
import type { Snapshot } from '../common/snapshot';
import type { Span } from '../common/source';
import { type Following, Judging, type Step } from './candidates/judging';
import { CandidateSearch, SEARCH_TUNING } from './candidates/search';
import type { TntntProgram } from './program';
import { Expiries } from './proof/expiries';
import { Future } from './proof/future';
import { axiom, placeOfProof, type Rule, separation, Theorem } from './proof/theorem';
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
  /** Temporary theorems that it proved again, with the rule that did. */
  readonly renewed: readonly { readonly theorem: Theorem; readonly rule: Rule }[];
  /** A candidate that was a theorem already, and that the step left as it was. */
  readonly restated: Theorem | undefined;
  readonly skipped: number;
  readonly expired: readonly Theorem[];
}

/** No candidate followed, and none was a theorem already. */
export function wasSkipped({ added, renewed, restated }: StepReport): boolean {
  return added.length === 0 && renewed.length === 0 && !restated;
}

/** One call of `run` makes about this many tries. */
const TRIES_PER_RUN = 64;
/** So many of the latest theorems keep their terms, since the next steps are likely to use them. */
const RECENT_TERMS = 256;

/** Every line of the program must be valid, and there must be one. */
export class TntntMachine implements Machine {
  readonly theorems = new TheoremList(this);
  readonly expiries = new Expiries();
  readonly output = new OutputLog();
  readonly restoresByDifference = false;
  readonly siteCount: number;
  steps = 0;
  site = 0;
  loop = 0;
  end: End | undefined;
  lastStep: StepReport | undefined;
  future = new Future();
  /** The work done so far: candidates judged, and theorems examined for `$a`. A restore does not take it back. */
  tries = 0;
  private passChangedNothing = true;
  /** A step that a `run` left unfinished. It has changed nothing yet, so it is no part of the state. */
  private pending: Judging | undefined;
  private readonly fixed = new FixedTerms();
  private readonly templates: (Template | undefined)[];
  /** For each site, the last theorem that it proved. */
  private readonly latest: (Theorem | undefined)[];
  private readonly searches = new Map<number, CandidateSearch>();
  private readonly recent: Theorem[] = [];
  private nextRecent = 0;
  private wasSaved = false;
  private knownToVary: boolean | undefined;
  private visits: Float64Array | undefined;

  constructor(
    readonly program: TntntProgram,
    private readonly input?: Form,
    private readonly tuning = SEARCH_TUNING,
  ) {
    this.siteCount = program.lines.length;
    this.templates = program.lines.map(() => undefined);
    this.latest = program.lines.map(() => undefined);
    this.admit(separation(), 'Separation');
    if (input) this.admit(this.fixed.termOf(input), 'Input');
  }

  /** A new machine of the same program and input, at step 0. */
  twin(): TntntMachine {
    return new TntntMachine(this.program, this.input, this.tuning);
  }

  spanOf(site: number): Span {
    return this.lineAt(site);
  }

  print(term: Term, maxLength: number): string {
    return printTerm(term, this.program.vocabulary.numerals, maxLength);
  }

  templateAt(site: number): Template {
    return (this.templates[site] ??= new Template(this.formAt(site), this.fixed));
  }

  run(maxSteps: number, stops?: Stops): void {
    const lastStep = this.steps + maxSteps;
    const lastTry = this.tries + TRIES_PER_RUN;
    while (this.tries < lastTry && this.steps < lastStep && !this.end) {
      // Each step may use a whole run's tries, so that a light one is never left halfway.
      const judging = this.judge(TRIES_PER_RUN);
      if (!judging) return;
      this.pending = undefined;
      this.finishStep(judging);
      // A condition can search every theorem, so it is left to the caller, who watches the time.
      if (stops?.sites[this.site]) return;
    }
  }

  /** True if no candidate of the next step follows or is a theorem already. The step reuses this work. */
  willSkip(): boolean {
    if (this.end) return false;
    const judging = (this.pending ??= this.startStep());
    const hasResult = (): boolean => judging.following.length > 0 || judging.restated.count > 0;
    while (!this.judge(TRIES_PER_RUN) && !hasResult());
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

  /** Starts a count. The result gives the steps run at each site since then, whatever was restored meanwhile. */
  countVisits(): () => Float64Array {
    const visits = (this.visits ??= new Float64Array(this.siteCount));
    const before = visits.slice();
    return () => visits.map((count, site) => count - itemAt(before, site));
  }

  save(): Snapshot {
    this.wasSaved = true;
    const { steps, site, loop, end, lastStep, future, passChangedNothing } = this;
    const parts = [this.theorems.save(), this.expiries.save(), this.output.save()];
    return {
      bytes: parts.reduce((sum, { bytes }) => sum + bytes, 8 * (lastStep?.added.length ?? 0)),
      restore: () => {
        Object.assign(this, {
          steps,
          site,
          loop,
          end,
          lastStep,
          future,
          passChangedNothing,
          pending: undefined,
        });
        for (const part of parts) part.restore();
      },
    };
  }

  /** Works on the next step, and returns its verdicts once they are complete. */
  private judge(tries: number): Judging | undefined {
    const pending = (this.pending ??= this.startStep());
    for (const lastTry = this.tries + tries; pending.work && this.tries < lastTry; this.tries++) {
      if (pending.work.next().done) pending.work = undefined;
    }
    return pending.work ? undefined : pending;
  }

  private startStep(): Judging {
    const { site, loop, theorems, searches } = this;
    const template = this.templateAt(site);
    const { life } = this.lineAt(site);
    const number = this.steps + 1;
    const lastStep = life && number + Number(itemAt(life.parts, 0).text);
    const judging = new Judging(theorems, { number, loop, template, isAxiom: site === 0, lastStep });
    if (!template.form.usesEach) {
      this.tries++;
      judging.judge();
      return judging;
    }
    let search = searches.get(site);
    if (!search)
      searches.set(site, (search = new CandidateSearch(template, theorems, this.siteCount, this.tuning)));
    judging.work = search.judgeAll(judging, this.wasSaved ? this.future : undefined);
    return judging;
  }

  private finishStep(judging: Judging): void {
    const { following } = judging;
    const { site, loop, theorems } = this;
    const mayOverflow = theorems.size + following.length > LIMITS.theorems;
    if (mayOverflow && theorems.size + following.filter(({ known }) => !known).length > LIMITS.theorems) {
      this.end = 'memory-limit';
      return;
    }
    const restated = judging.findRestated();
    const skipped = judging.countSkipped();
    this.steps++;
    if (this.visits) this.visits[site] = itemAt(this.visits, site) + 1;
    const proved = following.length > 0 ? following.map((each) => this.prove(each, judging.step)) : NONE;
    const renews = proved.some(isRenewed);
    const added = renews ? proved.filter((theorem) => !isRenewed(theorem)) : proved;
    const renewed = renews
      ? proved.filter(isRenewed).map((theorem) => ({ theorem, rule: theorem.rule }))
      : NONE;
    if (added.length > 0) this.passChangedNothing = false;

    const isLast = site === this.siteCount - 1;
    const halts = isLast && (following.length > 0 || restated !== undefined);
    const expired = halts ? NONE : theorems.expire(this.steps);
    if (expired.length > 0) this.expiries.record(expired, this);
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

  private prove({ term, justification, known, source }: Following, { lastStep, template }: Step): Theorem {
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
    const theorem = theorems.add(
      new Theorem(term, justification, admission, source, this.latest[site]),
      known,
    );
    this.latest[site] = theorem;
    // The index of rules holds on to their terms anyway.
    if (template.form.usesCounter && !source && lastStep === undefined && !term.marks)
      this.keepRecent(theorem);
    return theorem;
  }

  private keepRecent(theorem: Theorem): void {
    const oldest = this.recent[this.nextRecent];
    oldest?.releaseTerm(this.templateAt(placeOfProof(oldest).site ?? 0));
    this.recent[this.nextRecent] = theorem;
    this.nextRecent = (this.nextRecent + 1) % RECENT_TERMS;
  }

  private admit(term: Term, rule: Rule): void {
    const { theorems, steps: step, loop, future } = this;
    if (theorems.find(term)) return;
    const order = theorems.nextOrder;
    const admission = { order, site: undefined, step, renewal: undefined, lastStep: undefined, loop, future };
    theorems.add(new Theorem(term, axiom(rule), admission));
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

const NONE: readonly never[] = [];

function isRenewed({ renewal }: Theorem): boolean {
  return renewal !== undefined;
}
