// `tarpit run`: runs a program in slices, and between them prints its output and looks for Ctrl+C.
// What a short run does not need is imported on demand, because most of such a run's time goes to loading code.
import { asWarning, isError } from '../languages/common/diagnostic';
import { stopsAt } from '../languages/common/machine';
import { SourceFile } from '../languages/common/source';
import { plural, quoted } from '../languages/common/wording';
import { type Ending, endingOf, exitStatusOf, reportedEnd } from '../languages/ending';
import { toJson } from '../languages/json-diagnostic';
import { dispatch, type LanguageId, type Run, type RunTable } from '../languages/language';
import { type Loader, loadWith } from '../languages/loader';
import { Op } from '../languages/ntfj/commands';
import { sitesOf } from '../languages/ntfj/program';
import { summarizeStack } from '../languages/ntfj/values';
import { nodeClock } from './host';
import { jsonResult } from './json-result';
import { listDiagnostics, noteAt, placeOf } from './report';
import { readRunRequest, type RunRequest, type SourceOptions } from './run-request';
import { FAILED, INTERRUPTED, write } from './streams';
import { Terminal } from './terminal';
import { expandToOne } from './wildcards';

export interface RunOptions extends SourceOptions {
  readonly maxSteps?: number;
  readonly trace?: true;
  readonly json?: true;
}

const SLICE_MS = 20;
/** `--json` holds the output until the end. */
const MAX_JSON_OUTPUT = 64 * 2 ** 20;
/** A write for each line would take most of the time. */
const TRACE_BATCH = 16_384;

const LOADERS: Record<LanguageId, () => Promise<Loader>> = {
  ntfj: async () => (await import('../languages/load-ntfj')).NTFJ_LOADER,
  tntnt: async () => (await import('../languages/load-tntnt')).TNTNT_LOADER,
};

/** Returns the exit status. */
export async function runProgram(file: string | undefined, options: RunOptions): Promise<number> {
  const given = await readRunRequest(file && expandToOne(file), options);
  const { run, diagnostics } = loadWith(await LOADERS[given.request.language](), given.request, given.files);
  // A failure is recorded before it is reported, because the process ends as soon as the reader leaves.
  if (!run) process.exitCode = FAILED;
  const listed = run ? diagnostics.map(asWarning) : diagnostics;
  await listDiagnostics(listed, ' `tarpit check` lists them all.');
  if (run)
    return new Runner(run, given, options, options.trace && (await import('./trace')).traceLine).finish();
  if (options.json)
    await write(process.stdout, `${JSON.stringify({ errors: diagnostics.filter(isError).map(toJson) })}\n`);
  return FAILED;
}

/** The sites at which a program asks to have its state shown, and the text to show. */
interface DebugPrints {
  readonly sites: readonly number[];
  state(): string;
}

const DEBUG_PRINTS: RunTable<DebugPrints | undefined> = {
  ntfj: ({ machine }) => ({
    sites: sitesOf(machine.program, Op.Debug),
    state: () => summarizeStack(machine.stack, 1000),
  }),
  tntnt: () => undefined,
};

class Runner {
  private readonly terminal = new Terminal();
  private readonly debugPrints;
  private readonly stops;
  private output = '';
  /** Lines for standard error that are yet to be written. */
  private notes = '';
  private interrupted = false;

  constructor(
    private readonly run: Run,
    private readonly given: RunRequest,
    private readonly options: RunOptions,
    private readonly traceLine: ((run: Run, site: number) => string) | undefined,
  ) {
    this.debugPrints = dispatch(DEBUG_PRINTS, run);
    this.stops = stopsAt(run.machine.siteCount, this.debugPrints?.sites);
    if (options.bytes) run.machine.output.mask = 255;
  }

  async finish(): Promise<number> {
    const { run, terminal } = this;
    process.once('SIGINT', () => (this.interrupted = true));
    const ending = await this.runToEnd();
    const status = (process.exitCode = ending ? exitStatusOf(ending) : INTERRUPTED);
    await this.writeNotes();
    await terminal.finish(this.interrupted);
    if (ending !== 'halted')
      await write(
        process.stderr,
        noteAt(run.machine.spanOf(run.machine.site), await this.describe(ending), process.stderr),
      );
    if (ending && this.options.json)
      for (const piece of jsonResult(run, reportedEnd(ending), this.output))
        await write(process.stdout, piece);
    return status;
  }

  private get outputIsTooLong(): boolean {
    return this.output.length > MAX_JSON_OUTPUT;
  }

  private async describe(ending: Ending | undefined): Promise<string> {
    if (!ending)
      return `Interrupted here after ${plural(this.run.machine.steps, 'step')}.${await adviceOnInput(this.given)}`;
    if (this.outputIsTooLong) return 'The output is over the limit of 67,108,864 characters for --json.';
    return (await import('../languages/describe-ending')).describeEnding(this.run, ending);
  }

  /** Undefined when interrupted. */
  private async runToEnd(): Promise<Ending | undefined> {
    const { machine } = this.run;
    const { maxSteps = Infinity } = this.options;
    let sliceEnd = nodeClock.now() + SLICE_MS;
    while (!this.interrupted) {
      const ending = endingOf(this.run, maxSteps);
      if (ending) return ending;
      await this.advance(maxSteps - machine.steps);
      if (this.outputIsTooLong) return 'memory-limit';

      if (nodeClock.now() < sliceEnd) continue;
      if ((await import('./memory')).memoryIsLow()) return 'out-of-memory';
      await this.writeNotes();
      this.terminal.showProgress(machine.steps);
      await new Promise(setImmediate);
      sliceEnd = nodeClock.now() + SLICE_MS;
    }
    return undefined;
  }

  private async advance(maxSteps: number): Promise<void> {
    const { run, options } = this;
    const { machine } = run;
    const { site, steps } = machine;
    if (this.debugPrints && this.stops.sites[site])
      this.notes += `${placeOf(machine.spanOf(site))}: ${this.debugPrints.state()}\n`;
    // The notes go out before the machine runs on, which may take long.
    if (!options.trace || this.notes.length > TRACE_BATCH) await this.writeNotes();
    machine.run(options.trace ? 1 : maxSteps, this.stops);
    if (this.traceLine && machine.steps > steps) this.notes += this.traceLine(run, site);

    const printed = machine.output.take();
    if (options.json) this.output += printed;
    else if (printed) {
      await this.writeNotes();
      await this.terminal.print(printed, options.bytes ? 'latin1' : 'utf8');
    }
  }

  private async writeNotes(): Promise<void> {
    const { notes } = this;
    this.notes = '';
    if (notes) await this.terminal.note(notes);
  }
}

const BLANK_IS_NO_INPUT: Record<LanguageId, boolean> = { ntfj: false, tntnt: true };

/** Missing input is the commonest reason for a run without end. */
async function adviceOnInput({ request: { input, path, language }, files }: RunRequest): Promise<string> {
  const text = input instanceof SourceFile ? input.text : input?.toString();
  if (BLANK_IS_NO_INPUT[language] ? text?.trim() : text) return '';
  const { firstCase } = await import('../languages/cases/read');
  const example = firstCase(path, files)?.input;
  const ofCase = typeof example === 'string' && example ? ` Its first case gives it ${quoted(example)}.` : '';
  return ` The program has no input: give one with --input, or pipe it in.${ofCase}`;
}
