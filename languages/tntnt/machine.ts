import { LIMITS } from '../common/limits';
import { type End, type Machine, type Snapshot, type Stops } from '../common/machine';
import { OutputLog } from '../common/output';
import { itemAt } from '../common/search';
import type { Span } from '../common/source';
import type { TntntProgram } from './program';
import { Expiries } from './proof/expiries';
import { axiom, type Justification, makeTheorem, type Rule, separation, type Theorem } from './proof/theorem';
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

/** One call of `run` judges about this many candidates. */
const WORK_PER_RUN = 64;

/** Every line of the program must be valid, and there must be one. */
export class TntntMachine implements Machine {
  readonly theorems = new TheoremList();
  readonly expiries = new Expiries();
  readonly output = new OutputLog();
  readonly restoresByDifference = true;
  readonly siteCount: number;
  steps = 0;
  site = 0;
  loop = 0;
  end: End | undefined;
  lastStep: StepReport | undefined;
  private passChangedNothing = true;
  /** A step that a `run` left unfinished. It has changed nothing yet, so it is no part of the state. */
  private judging: Judging | undefined;
  private readonly fixed = new FixedTerms();
  private readonly templates: (Template | undefined)[];
  private knownToVary: boolean | undefined;
  private visits: Float64Array | undefined;

  constructor(
    readonly program: TntntProgram,
    private readonly input?: Form,
  ) {
    this.siteCount = program.lines.length;
    this.templates = program.lines.map(() => undefined);
    this.admit(separation(), axiom('Separation'));
    if (input) this.admit(this.fixed.termOf(input), axiom('Input'));
  }

  /** A new machine of the same program and input, at step 0. */
  twin(): TntntMachine {
    return new TntntMachine(this.program, this.input);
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
    for (let work = 0; work < WORK_PER_RUN && this.steps < lastStep && !this.end; work++) {
      const judging = (this.judging ??= this.startStep());
      if (judging.next < judging.count) this.judgeNext(judging);
      if (judging.next < judging.count) continue;
      this.judging = undefined;
      this.finishStep(judging);
      // A condition can search every theorem, so it is left to the caller, who watches the time.
      if (stops?.sites[this.site]) return;
    }
  }

  /** True if no candidate of the next step follows or is a theorem already. The step reuses this work. */
  willSkip(): boolean {
    if (this.end) return false;
    const judging = (this.judging ??= this.startStep());
    while (judging.skipped === judging.next && judging.next < judging.count) this.judgeNext(judging);
    return judging.skipped === judging.count;
  }

  jumpTo(site: number): void {
    this.startNewFuture();
    this.site = site;
  }

  /** Makes `term` a theorem for ever, without a proof. */
  assume(term: Term): void {
    this.startNewFuture();
    const known = this.theorems.find(term);
    if (known?.lastStep !== undefined) this.theorems.withdraw(known);
    this.admit(term, axiom('Assumption'));
  }

  /** Starts a count. The result gives the steps run at each site since then, whatever was restored meanwhile. */
  countVisits(): () => Float64Array {
    const visits = (this.visits ??= new Float64Array(this.siteCount));
    const before = visits.slice();
    return () => visits.map((count, site) => count - itemAt(before, site));
  }

  save(): Snapshot {
    const { steps, site, loop, end, lastStep, passChangedNothing } = this;
    const parts = [this.theorems.save(), this.expiries.save(), this.output.save()];
    return {
      bytes: parts.reduce((sum, { bytes }) => sum + bytes, 8 * (lastStep?.added.length ?? 0)),
      restore: () => {
        Object.assign(this, { steps, site, loop, end, lastStep, passChangedNothing, judging: undefined });
        for (const part of parts) part.restore();
      },
    };
  }

  private startStep(): Judging {
    const template = this.templateAt(this.site);
    const { life } = this.lineAt(this.site);
    const sources = template.form.usesEach ? this.theorems.inOrder() : undefined;
    const lastStep = life && this.steps + 1 + Number(itemAt(life.parts, 0).text);
    const count = sources?.length ?? 1;
    return { template, sources, count, next: 0, lastStep, following: [], restated: undefined, skipped: 0 };
  }

  private judgeNext(judging: Judging): void {
    const source = judging.sources?.[judging.next];
    const term = judging.template.termFor(this.loop, source?.term);
    judging.next++;
    const known = this.theorems.find(term);
    const wouldChange = !known || endsBefore(known, judging.lastStep);
    const justification = wouldChange && (this.site === 0 ? PROGRAM : this.theorems.justify(term));
    if (justification) judging.following.push({ term, justification, known, source });
    else if (known) judging.restated ??= known;
    else judging.skipped++;
  }

  private finishStep({ following, lastStep, restated, skipped }: Judging): void {
    const { site, loop, theorems } = this;
    const mayOverflow = theorems.size + following.length > LIMITS.theorems;
    if (mayOverflow && theorems.size + following.filter(({ known }) => !known).length > LIMITS.theorems) {
      this.end = 'memory-limit';
      return;
    }
    this.steps++;
    if (this.visits) this.visits[site] = itemAt(this.visits, site) + 1;
    const added: Theorem[] = [];
    const renewed: StepReport['renewed'][number][] = [];
    for (const { term, justification, known, source } of following) {
      const here = { order: theorems.nextOrder, site, step: this.steps };
      const { order, site: firstSite, step } = known ?? here;
      const place = { order, site: firstSite, step, renewal: known && here, lastStep };
      const theorem = makeTheorem(term, justification, place, source);
      if (known) {
        theorems.renew(known, theorem);
        renewed.push({ theorem, rule: theorem.rule });
      } else {
        theorems.append(theorem);
        added.push(theorem);
      }
    }
    if (added.length > 0) this.passChangedNothing = false;

    const isLast = site === this.siteCount - 1;
    const halts = isLast && (following.length > 0 || restated !== undefined);
    const expired = halts ? [] : theorems.expire(this.steps);
    if (expired.length > 0) this.expiries.record(expired, this.steps);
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

  private startNewFuture(): void {
    if (this.end === 'stuck') this.startPass();
    this.end = undefined;
    this.judging = undefined;
    this.passChangedNothing = false;
  }

  private admit(term: Term, justification: Justification): void {
    const { theorems, steps: step } = this;
    if (theorems.find(term)) return;
    const place = {
      order: theorems.nextOrder,
      site: undefined,
      step,
      renewal: undefined,
      lastStep: undefined,
    };
    theorems.append(makeTheorem(term, justification, place));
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

interface Judging {
  readonly template: Template;
  /** The theorems that `$a` stands for. */
  readonly sources: readonly Theorem[] | undefined;
  readonly count: number;
  next: number;
  readonly lastStep: number | undefined;
  readonly following: Following[];
  restated: Theorem | undefined;
  skipped: number;
}

interface Following {
  readonly term: Term;
  readonly justification: Justification;
  readonly known: Theorem | undefined;
  readonly source: Theorem | undefined;
}

const PROGRAM = axiom('Program');

function endsBefore({ lastStep }: Theorem, step: number | undefined): boolean {
  return lastStep !== undefined && (step === undefined || lastStep < step);
}
