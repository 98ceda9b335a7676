// The live check: runs a program in the background as it is edited, and records what each line did. It is bounded
// execution on the ordinary machine, in slices of a millisecond, under a budget of steps, symbols and time.
//
// For each line it keeps the first success. A failure is explained only on request: the check keeps a snapshot of the
// start of a pass, restores it, replays up to the line, and asks languages/tntnt/explain/ there.
//
//     And(Rain,Cold)                    ✓ the axiom
//     Imp(And(Rain,#y(Void)),Rain)      ✓ Metaness from the Separation axiom
//     Cold                              ✗ did not follow
//
// Pass 1 adds nothing, so the outcome is `stuck`, and a hover on `Cold` replays two steps of that pass. Had the
// budget run out first, the outcome would be `undecided`, and the mark `?`.
//
// runnable.ts lets a program with errors run, verdicts.ts words the results, and missing-lines.ts makes the quick
// fix.
import { isError } from '../../languages/common/diagnostic';
import type { FileAccess } from '../../languages/common/files';
import type { Snapshot } from '../../languages/common/snapshot';
import { SourceFile } from '../../languages/common/source';
import { TYPED_INPUT } from '../../languages/loader';
import { explainLine, type Explanation } from '../../languages/tntnt/explain/why';
import { type StepReport, TntntMachine, TUNING } from '../../languages/tntnt/machine';
import type { TntntParse } from '../../languages/tntnt/program';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { parseStandalone, type Standalone } from '../../languages/tntnt/standalone';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import type { AnalysisContext } from '../language';
import { withStandIns } from './runnable';

/** The first time that a line proved something, or else the first time that it restated a theorem. */
export interface Success {
  readonly how: 'added' | 'renewed' | 'restated';
  readonly theorem: Theorem;
  readonly loop: number;
}

export type CheckOutcome = 'halted' | 'stuck' | 'undecided';

export interface LiveCheckOptions {
  readonly input: string;
  /** Where the input comes from, if the user did not choose it, or why there is none. */
  readonly remark?: string;
  readonly maxSteps: number;
}

export class LiveCheck {
  readonly machine: TntntMachine;
  readonly input: Standalone;
  /** Errors in the program or its input keep out lines that might have proved more. */
  readonly isPartial: boolean;
  /** Undefined while it runs. */
  outcome: CheckOutcome | undefined;
  lacksMemory = false;
  /** How many passes ran to their end. */
  passes = 0;
  private steps = 0;
  private symbolsLeft: number;
  private msLeft: number;
  private readonly sites = new Map<ProofLine, number>();
  private readonly successes = new Map<number, Success>();
  private readonly explanations = new Map<number, Explanation>();
  private readonly mostPerStep: number;
  private thisPass: Pass;
  private lastWholePass: Pass;
  /** The last whole pass before any that cost over `LIGHT_PASS_SYMBOLS`, or else the first pass. */
  private lastLightPass: Pass;

  constructor(
    parse: TntntParse,
    files: FileAccess,
    readonly options: LiveCheckOptions,
    private readonly host: Pick<AnalysisContext, 'now' | 'memoryIsLow'>,
  ) {
    const [{ program }, { input, maxSteps }] = [parse, options];
    this.input = parseStandalone(new SourceFile(TYPED_INPUT, input), program.vocabulary, 'input');
    this.isPartial = parse.diagnostics.some(isError) || this.input.diagnostics.length > 0;
    this.machine = new TntntMachine(this.isPartial ? withStandIns(program, files) : program, this.input.form);
    this.machine.program.lines.forEach((line, site) => this.sites.set(line, site));
    const scale = Math.max(1, maxSteps / 100_000);
    this.symbolsLeft = SYMBOLS * Math.min(scale, MOST_SYMBOL_SCALE);
    this.msLeft = MILLISECONDS * scale;
    this.mostPerStep = THEOREMS_PER_STEP * scale;
    this.thisPass = this.lastWholePass = this.lastLightPass = this.startPass();
    if (this.machine.siteCount === 0) this.outcome = 'undecided';
  }

  /** True once there is an outcome. */
  work(): boolean {
    if (!this.outcome && this.host.memoryIsLow()) [this.outcome, this.lacksMemory] = ['undecided', true];
    if (this.outcome) return true;
    const started = this.host.now();
    let goesOn = true;
    while (goesOn && this.host.now() - started < 1) goesOn = this.advance();
    this.msLeft -= this.host.now() - started;
    return !goesOn;
  }

  /**
   * The pass that `explain` replays: the last one. An undecided run has no final pass, so one that is quick to replay
   * will do.
   */
  get explainedPass(): Pass {
    return this.outcome === 'undecided' ? this.lastLightPass : this.lastWholePass;
  }

  successOf(line: ProofLine): Success | undefined {
    return this.successes.get(this.sites.get(line) ?? -1);
  }

  wasTried(line: ProofLine): boolean {
    return (this.sites.get(line) ?? Infinity) < this.steps;
  }

  /** Why a line that was tried did not follow, judged by the theorems that it met on `explainedPass`. It ends the run, so there must be an outcome. */
  explain(line: ProofLine): Explanation {
    const { machine } = this;
    const site = this.sites.get(line) ?? 0;
    let explanation = this.explanations.get(site);
    if (explanation) return explanation;
    this.explainedPass.start.restore();
    while (machine.site < site && !machine.end) machine.run(site - machine.site);
    this.explanations.set(site, (explanation = explainLine(site, machine)));
    return explanation;
  }

  /** False once there is an outcome. */
  private advance(): boolean {
    const { machine } = this;
    const { usesEach, usesCounter, symbols } = machine.templateAt(machine.site).form;
    const price = usesEach || usesCounter ? symbols : 1;
    if (!this.canAfford(price * (usesEach ? Math.min(machine.theorems.size, TUNING.triesPerRun) : 1))) {
      this.outcome = 'undecided';
      return false;
    }
    const triesBefore = machine.tries;
    machine.run(1);
    this.symbolsLeft -= price * (machine.tries - triesBefore);
    if (machine.steps > this.steps && machine.lastStep) this.record(machine.lastStep);
    if (machine.end) this.outcome = machine.end === 'memory-limit' ? 'undecided' : machine.end;
    return !machine.end;
  }

  /** A line with `$a` can cost as much as there are theorems, so steps alone bound neither time nor memory. */
  private canAfford(symbols: number): boolean {
    const { steps, lastStep } = this.machine;
    const wasTooLarge = (lastStep?.added.length ?? 0) > this.mostPerStep;
    return steps < this.options.maxSteps && symbols <= this.symbolsLeft && this.msLeft > 0 && !wasTooLarge;
  }

  private record({ site, loop, added: [added], renewed: [renewed], restated }: StepReport): void {
    const { machine, successes } = this;
    this.steps = machine.steps;
    const known = successes.get(site);
    if (added && known?.how !== 'added') successes.set(site, { how: 'added', theorem: added, loop });
    else if (renewed && !known) successes.set(site, { how: 'renewed', theorem: renewed, loop });
    else if (restated && !known) successes.set(site, { how: 'restated', theorem: restated, loop });
    if (site < machine.siteCount - 1) return;
    this.passes++;
    const isLight = this.thisPass.symbolsLeft - this.symbolsLeft <= LIGHT_PASS_SYMBOLS;
    if (isLight && this.lastLightPass === this.lastWholePass) this.lastLightPass = this.thisPass;
    this.lastWholePass = this.thisPass;
    this.thisPass = this.startPass();
  }

  private startPass(): Pass {
    return { loop: this.passes, start: this.machine.save(), symbolsLeft: this.symbolsLeft };
  }
}

interface Pass {
  readonly loop: number;
  readonly start: Snapshot;
  readonly symbolsLeft: number;
}

const LIGHT_PASS_SYMBOLS = 20_000;

/**
 * The symbols that a check of up to 100,000 steps may build. More steps get more, up to `MOST_SYMBOL_SCALE` times as
 * many.
 */
const SYMBOLS = 2_000_000;
/** A step adds its theorems all at once, and requests wait meanwhile. */
const THEOREMS_PER_STEP = 10_000;
const MILLISECONDS = 5000;
const MOST_SYMBOL_SCALE = 5;
