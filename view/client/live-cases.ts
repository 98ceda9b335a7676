// The cases of the live run's program: their verdicts, which follow each edit, and the one that the user chose.
import type { LaunchArguments } from '../../debug-adapter/custom-protocol';
import { messageOf } from '../../languages/common/errors';
import type { AnswerTo } from './adapter-link';
import { type Input, isSameInput } from './input-text';
import type { CaseVerdict, ListedCase, LiveCase, LiveProgram } from './live-editor';
import type { PrivateAdapter } from './private-adapter';

/** How long to wait before running the test cases, so that the view's first requests are answered first. */
const DELAY_MS = 60;
/** As long as the debugger looks ahead. The cases share it, but none gets less than `LEAST_SECONDS`. */
const SECONDS_IN_ALL = 2;
const LEAST_SECONDS = 0.1;

/** Nothing is left to a remembered input or a setting, so the result is that of `tarpit test`. */
export function launchArgumentsOf({
  input = '',
  dialect = 'spec',
  maxSteps,
}: LiveCase): Omit<LaunchArguments, 'program'> {
  return { input, dialect, maxSteps };
}

export class LiveCases {
  /** By `keyOf`. A verdict stays until the next one comes, so that nothing blinks. */
  private verdicts = new Map<string, CaseVerdict>();
  private chosenKey: string | undefined;
  private judging: { readonly subject: string; readonly control: AbortController } | undefined;

  constructor(private readonly onVerdict: () => void) {}

  list(cases: readonly LiveCase[], input: Input): ListedCase[] {
    const shown = this.chosenAmong(cases, input) ?? cases.find((each) => isSameInput(each.input, input));
    return cases.map((each) => ({
      name: each.name,
      isShown: each === shown,
      ...this.verdicts.get(keyOf(each)),
    }));
  }

  choose(testCase: LiveCase | undefined): CaseVerdict | undefined {
    this.chosenKey = testCase && keyOf(testCase);
    return testCase && this.verdicts.get(keyOf(testCase));
  }

  /** The chosen case's dialect and step limit apply as long as the input is that case's. */
  withChosenSettings(program: LiveProgram): LiveProgram {
    const chosen = this.chosenAmong(program.cases, program.launch.input);
    return chosen ? { ...program, launch: { ...program.launch, ...launchArgumentsOf(chosen) } } : program;
  }

  /** Does nothing if neither the text, which `loads` stands for, nor the cases have changed. */
  judge(adapter: PrivateAdapter, loads: number, program: LiveProgram): void {
    const keys = new Set(program.cases.map(keyOf));
    const subject = [loads, ...keys].join();
    if (subject === this.judging?.subject) return;
    this.stop();
    this.judging = { subject, control: new AbortController() };
    this.verdicts = new Map([...this.verdicts].filter(([key]) => keys.has(key)));
    const { signal } = this.judging.control;
    setTimeout(() => void this.judgeInTurn(adapter, program, signal), DELAY_MS);
  }

  stop(): void {
    this.judging?.control.abort();
    this.judging = undefined;
  }

  private chosenAmong(cases: readonly LiveCase[], input: Input | undefined): LiveCase | undefined {
    return cases.find(
      (each) => input !== undefined && isSameInput(each.input, input) && keyOf(each) === this.chosenKey,
    );
  }

  /** One at a time, so that the view's own requests wait for at most one case's slice. */
  private async judgeInTurn(
    adapter: PrivateAdapter,
    { launch, cases }: LiveProgram,
    signal: AbortSignal,
  ): Promise<void> {
    const isStopped = (): boolean => signal.aborted;
    let secondsLeft = SECONDS_IN_ALL;
    for (const testCase of cases) {
      if (isStopped()) return;
      const timeoutSeconds = Math.max(LEAST_SECONDS, secondsLeft);
      const args = { ...launch, ...launchArgumentsOf(testCase), expect: testCase.expect, timeoutSeconds };
      let verdict: CaseVerdict;
      try {
        const answer = await adapter.ask('tarpit/runCase', args, signal);
        secondsLeft -= answer.milliseconds / 1000;
        verdict = verdictOf(testCase, answer);
      } catch (error) {
        verdict = { state: 'undecided', reason: messageOf(error) };
      }
      if (isStopped()) return;
      this.verdicts.set(keyOf(testCase), verdict);
      this.onVerdict();
    }
  }
}

/** All that a verdict depends on, besides the program. */
function keyOf({ input, dialect, maxSteps, expect }: LiveCase): string {
  return JSON.stringify([input, dialect, maxSteps, expect]);
}

function verdictOf({ expect }: LiveCase, { failures, result }: AnswerTo<'tarpit/runCase'>): CaseVerdict {
  if (failures.length === 0) return { state: 'passed' };
  const reason = (failures.find(({ field }) => field === 'output') ?? failures[0])?.message;
  if (!result) return { state: 'failed', reason };
  const character =
    expect.output === undefined ? undefined : firstWrongCharacter(result.output, expect.output);
  if (character !== undefined) return { state: 'failed', reason, wrongAt: { character } };
  return result.end === 'timeout'
    ? { state: 'undecided', reason: 'It has not ended in the time that it gets here.' }
    : { state: 'failed', reason, wrongAt: { step: result.steps } };
}

/** In code points. Undefined if all that was printed is right, though more may be expected. */
function firstWrongCharacter(printed: string, expected: string): number | undefined {
  const right = expected[Symbol.iterator]();
  let index = 0;
  for (const character of printed) {
    if (character !== right.next().value) return index;
    index++;
  }
  return undefined;
}
