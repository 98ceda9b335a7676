import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, isError } from '../languages/common/diagnostic';
import { stopsAt } from '../languages/common/machine';
import { SourceFile } from '../languages/common/source';
import { plural } from '../languages/common/wording';
import { describeEnding, type Ending, endingOf, exitStatusOf } from '../languages/ending';
import {
  load,
  type LoadRequest,
  readInputFile,
  requireLanguage,
  type Run,
  TYPED_INPUT,
} from '../languages/load';
import { Op } from '../languages/ntfj/commands';
import { type Dialect, sitesOf } from '../languages/ntfj/program';
import { summarizeStack } from '../languages/ntfj/values';
import { disk } from './disk';
import { jsonResult } from './json-result';
import { memoryIsLow } from './memory';
import { Progress } from './progress';
import { noteAt, placeOf, toJson, withExcerpt } from './report';
import { readPipedInput, write } from './streams';

export interface RunOptions {
  readonly input?: string;
  readonly inputFile?: string;
  readonly inputValues?: readonly number[];
  readonly dialect: Dialect;
  readonly maxSteps?: number;
  readonly json?: true;
}

const SLICE_MS = 20;
const INTERRUPTED = 130;
const MAX_REPORTED = 100;
/** `--json` holds the output until the end. */
const MAX_JSON_OUTPUT = 64 * 2 ** 20;

/** Returns the exit status. */
export async function runFile(path: string, options: RunOptions): Promise<number> {
  const request = { language: requireLanguage(path), path, dialect: options.dialect };
  const { run, diagnostics } = load({ ...request, input: await inputOf(options) }, disk);
  // What does not keep the program from running is only a warning here.
  await report(run ? diagnostics.map((each) => ({ ...each, severity: 'warning' })) : diagnostics);
  if (run) return new Runner(run, options).finish();
  if (options.json)
    await write(process.stdout, `${JSON.stringify({ errors: diagnostics.filter(isError).map(toJson) })}\n`);
  return 1;
}

async function inputOf({ input, inputFile, inputValues }: RunOptions): Promise<LoadRequest['input']> {
  if (inputFile !== undefined) return readInputFile(inputFile, disk);
  return inputValues ?? new SourceFile(TYPED_INPUT, input ?? (await readPipedInput()));
}

async function report(diagnostics: readonly Diagnostic[]): Promise<void> {
  if (diagnostics.length === 0) return;
  const more = diagnostics.length - MAX_REPORTED;
  const rest = more > 0 ? `…and ${plural(more, 'other')}. \`tarpit check\` lists them all.\n` : '';
  await write(process.stderr, diagnostics.slice(0, MAX_REPORTED).map(withExcerpt).join('') + rest);
}

class Runner {
  private readonly progress = new Progress();
  private readonly stops;
  private output = '';
  private interrupted = false;

  constructor(
    private readonly run: Run,
    private readonly options: RunOptions,
  ) {
    const debugSites = run.language === 'ntfj' ? sitesOf(run.machine.program, Op.Debug) : [];
    this.stops = stopsAt(run.machine.siteCount, debugSites);
  }

  async finish(): Promise<number> {
    const { run, progress } = this;
    process.once('SIGINT', () => (this.interrupted = true));
    const ending = await this.runToEnd();
    progress.clear();
    if (ending !== 'halted') {
      const place = run.machine.spanOf(run.machine.site);
      await write(process.stderr, progress.freshLine() + noteAt(place, this.describe(ending)));
    }
    if (!ending) return INTERRUPTED;
    if (this.options.json)
      for (const piece of jsonResult(run, ending, this.output)) await write(process.stdout, piece);
    return exitStatusOf(ending);
  }

  private describe(ending: Ending | undefined): string {
    if (!ending) return `Interrupted here after ${plural(this.run.machine.steps, 'step')}.`;
    if (this.output.length > MAX_JSON_OUTPUT)
      return 'The output is over the limit of 67,108,864 characters for --json.';
    return describeEnding(this.run, ending);
  }

  /** Undefined when interrupted. */
  private async runToEnd(): Promise<Ending | undefined> {
    const { machine } = this.run;
    const { maxSteps = Infinity } = this.options;
    let sliceEnd = performance.now() + SLICE_MS;
    while (!this.interrupted) {
      const ending = endingOf(this.run, maxSteps);
      if (ending) return ending;
      if (this.stops.sites[machine.site]) await this.showStack();
      machine.run(maxSteps - machine.steps, this.stops);

      const printed = machine.output.take();
      if (this.options.json) this.output += printed;
      else if (printed) await this.show(process.stdout, printed);
      if (this.output.length > MAX_JSON_OUTPUT) return 'memory-limit';

      if (performance.now() < sliceEnd) continue;
      if (memoryIsLow()) return 'out-of-memory';
      this.progress.update(machine.steps);
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MS;
    }
    return undefined;
  }

  private async showStack(): Promise<void> {
    if (this.run.language !== 'ntfj') return;
    const { machine } = this.run;
    await this.show(
      process.stderr,
      `${placeOf(machine.spanOf(machine.site))}: ${summarizeStack(machine.stack, 1000)}\n`,
    );
  }

  private async show(stream: NodeJS.WriteStream, text: string): Promise<void> {
    this.progress.makeWayFor(text, stream);
    await write(stream, text);
  }
}
