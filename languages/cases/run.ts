// Runs one case under a timeout, for the command and the debug adapter alike.
import { asWarning, isError } from '../common/diagnostic';
import { endingOf, type ReportedEnd, reportedEnd } from '../ending';
import { type JsonDiagnostic, toJson } from '../json-diagnostic';
import type { Run } from '../language';
import type { Loaded } from '../loader';
import type { Case } from './case';
import { counterFor, type FileCoverage } from './coverage';
import { type Failure, type FinishedRun, judgeErrors, judgeRun } from './judge';

export interface CaseSettings extends Pick<Case, 'expect' | 'maxSteps'> {
  readonly timeoutSeconds: number;
  readonly coverage: boolean;
}

export interface CaseHost {
  /** In milliseconds. */
  now(): number;
  memoryIsLow(): boolean;
}

/** Plain data, so that it can pass between processes. */
export interface CaseResult {
  /** Empty if the case passed. */
  readonly failures: readonly Failure[];
  /** Undefined if the program has errors. */
  readonly result?: RunSummary;
  /** For a run that failed, the program's first diagnostics: an `unlinked-jump` can be the whole cause. */
  readonly warnings?: readonly JsonDiagnostic[];
  readonly coverage: readonly FileCoverage[];
}

export interface RunSummary {
  readonly end: ReportedEnd | 'timeout';
  readonly steps: number;
  readonly output: string;
  /** The program printed more than `output` holds. */
  readonly outputIsCut: boolean;
}

const MAX_WARNINGS = 10;
const SLICE_MS = 10;
/** Output past the expected is kept up to this, so that endless printing takes bounded memory. */
const EXTRA_OUTPUT = 2 ** 20;

/** Runs and judges a case, on a program that was loaded with its input. Yields every few milliseconds. */
export function* runCase(
  { run, diagnostics }: Loaded,
  settings: CaseSettings,
  host: CaseHost,
): Generator<undefined, CaseResult, undefined> {
  const failures = judgeErrors(settings.expect, run ? [] : diagnostics.filter(isError));
  if (!run || failures.length > 0) return { failures, coverage: [] };
  const counter = settings.coverage ? counterFor(run) : undefined;
  const finished = yield* runInTime(run, counter ?? run.machine, settings, host);
  const { ending, output } = finished;
  const { steps, output: log } = run.machine;
  const ofRun = judgeRun(settings.expect, finished, settings.timeoutSeconds);
  const warnings = diagnostics.slice(0, MAX_WARNINGS).map(asWarning).map(toJson);
  return {
    failures: ofRun,
    ...(ofRun.length > 0 && warnings.length > 0 && { warnings }),
    result: {
      end: ending ? reportedEnd(ending) : 'timeout',
      steps,
      output,
      outputIsCut: log.length > output.length,
    },
    coverage: counter?.coverage() ?? [],
  };
}

function* runInTime(
  run: Run,
  runner: { run(maxSteps: number): void },
  { expect, maxSteps = Infinity, timeoutSeconds }: CaseSettings,
  host: CaseHost,
): Generator<undefined, FinishedRun, undefined> {
  const { machine } = run;
  const kept = (expect.output?.length ?? 0) + EXTRA_OUTPUT;
  const deadline = host.now() + 1000 * timeoutSeconds;
  let sliceEnd = host.now() + SLICE_MS;
  let output = '';
  for (;;) {
    const ending = endingOf(run, maxSteps);
    if (ending) return { run, ending, output };
    if (host.now() >= sliceEnd) {
      if (host.now() >= deadline) return { run, ending: undefined, output };
      if (host.memoryIsLow()) return { run, ending: 'out-of-memory', output };
      yield;
      sliceEnd = host.now() + SLICE_MS;
    }
    runner.run(maxSteps - machine.steps);
    const printed = machine.output.take();
    if (output.length < kept) output += printed;
  }
}
