// Compares a finished run with what its case expects, and describes each difference.
import { type Diagnostic, formatDiagnostic } from '../common/diagnostic';
import { describePosition, SourceFile } from '../common/source';
import { contrast, grouped, plural, quoted, shorten, visible } from '../common/wording';
import { describeEnding } from '../describe-ending';
import { type Ending, reportedEnd } from '../ending';
import { type JsonDiagnostic, toJson } from '../json-diagnostic';
import { dispatch, type Run, type RunTable } from '../language';
import type { Expectation } from './case';

/** A field that is not as expected. */
export interface Failure {
  readonly field: keyof Expectation;
  /** One line, with the user's text made inert. */
  readonly message: string;
  readonly expected: FieldValue;
  /** A text or a list is cut some way past the length of `expected`. */
  readonly actual: FieldValue;
  /** The first character or item that differs, counted from 0. */
  readonly index?: number;
}

export type FieldValue = string | number | readonly (string | number | object)[];

export interface FinishedRun {
  readonly run: Run;
  /** Undefined if the time ran out. */
  readonly ending: Ending | undefined;
  readonly output: string;
}

const EXTRA_CHARACTERS = 4096;
const EXTRA_ITEMS = 100;

/** `errors` are those that keep the program from running. An expected error need not give all of its fields. */
export function judgeErrors(
  { errors: expected = [] }: Expectation,
  errors: readonly Diagnostic[],
): Failure[] {
  const actual = errors.slice(0, expected.length + EXTRA_ITEMS).map(toJson);
  const index = firstDifference(expected, actual, describes);
  if (index === undefined) return [];
  const [wanted, found] = [expected[index], errors[index]];
  const has = found
    ? visible(formatDiagnostic(found))
    : errors.length > 0
      ? 'no further error.'
      : 'no error.';
  const message = wanted
    ? `Expected the error ${quoted(JSON.stringify(wanted))}, but found ${has}`
    : `The program has ${index > 0 ? 'a further' : 'an'} error: ${has}`;
  return [{ field: 'errors', message, expected, actual, index }];
}

export function judgeRun(
  expect: Expectation,
  { run, ending, output }: FinishedRun,
  timeoutSeconds: number,
): Failure[] {
  const ofOutput = judgeOutput(expect.output, output);
  const { end: expected = 'halted' } = expect;
  const actual = ending ? reportedEnd(ending) : 'timeout';
  if (actual === expected)
    return [
      ...ofOutput,
      ...dispatch(STATE_JUDGES, run, expect),
      ...judgeCount('steps', 'The number of steps', expect.steps, run.machine.steps),
    ];

  const what = ending
    ? describeEnding(run, ending)
    : `The program did not halt within the timeout of ${plural(timeoutSeconds, 'second')}, after ${plural(run.machine.steps, 'step')}.`;
  const message = expected === 'halted' ? what : `Expected the end \`${expected}\`. ${what}`;
  // All else differs when a run is cut short, and only a wrong character is worth reporting too.
  const isOnlyShort = ending !== 'halted' && expect.output?.startsWith(output);
  return [{ field: 'end', message, expected, actual }, ...(isOnlyShort ? [] : ofOutput)];
}

function judgeOutput(expected: string | undefined, output: string): Failure[] {
  if (expected === undefined || expected === output) return [];
  let [offset, index] = [0, 0];
  for (const character of expected) {
    if (character !== characterAt(output, offset)) break;
    offset += character.length;
    index++;
  }
  const difference = describeDifference(characterAt(expected, offset), characterAt(output, offset));
  const file = new SourceFile('', output.slice(0, offset));
  const place = describePosition({ file, start: offset, end: offset });
  const message = `The output differs at character ${grouped(index)} (${place}): ${difference}.`;
  return [
    {
      field: 'output',
      message,
      expected,
      actual: shorten(output, expected.length + EXTRA_CHARACTERS),
      index,
    },
  ];
}

/** Each judges the fields of `expect` that only its language has. */
const STATE_JUDGES: RunTable<Failure[], [Expectation]> = {
  ntfj({ machine }, { stack }) {
    if (!stack) return [];
    const actual = Array.from(machine.stack.toArray().subarray(0, stack.length + EXTRA_ITEMS));
    return judgeList('stack', 'The stack, bottom first,', stack, actual);
  },
  tntnt({ machine }, { loop, theorems }) {
    const ofLoop = judgeCount('loop', 'The loop counter', loop, machine.loop);
    if (!theorems) return ofLoop;
    const expected = theorems.map((theorem) => theorem.normalize('NFC'));
    const actual: string[] = [];
    for (const { term } of machine.theorems) {
      if (actual.length >= expected.length + EXTRA_ITEMS) break;
      actual.push(machine.print(term, (expected[actual.length]?.length ?? 0) + EXTRA_CHARACTERS));
    }
    return [...ofLoop, ...judgeList('theorems', 'The list of theorems', expected, actual)];
  },
};

function judgeList<Item extends string | number>(
  field: Failure['field'],
  subject: string,
  expected: readonly Item[],
  actual: readonly Item[],
): Failure[] {
  const index = firstDifference(expected, actual, Object.is);
  if (index === undefined) return [];
  const difference = describeDifference(expected[index]?.toString(), actual[index]?.toString());
  const message = `${subject} differs at item ${grouped(index)}: ${difference}.`;
  return [{ field, message, expected, actual, index }];
}

function judgeCount(
  field: Failure['field'],
  subject: string,
  expected: number | undefined,
  actual: number,
): Failure[] {
  if (expected === undefined || expected === actual) return [];
  return [
    {
      field,
      message: `${subject} differs: expected ${grouped(expected)}, found ${grouped(actual)}.`,
      expected,
      actual,
    },
  ];
}

function firstDifference<A, B>(
  expected: readonly A[],
  actual: readonly B[],
  agree: (expected: A, actual: B) => boolean,
): number | undefined {
  const index = expected.findIndex((item, at) => actual[at] === undefined || !agree(item, actual[at]));
  if (index >= 0) return index;
  return actual.length > expected.length ? expected.length : undefined;
}

/** A file is given by the end of its path, since the start depends on where the cases are run from. */
function describes(expected: Readonly<Record<string, string | number>>, actual: JsonDiagnostic): boolean {
  const rooted = (path: string | number): string => `/${path}`.replace(/[\\/]+/g, '/');
  return Object.entries(expected).every(([name, value]) =>
    name === 'file'
      ? rooted(actual.file).endsWith(rooted(value))
      : actual[name as keyof JsonDiagnostic] === value,
  );
}

/** Undefined stands for the end of the text or list. */
function describeDifference(expected: string | undefined, actual: string | undefined): string {
  const [wanted, found] = contrast(expected ?? '', actual ?? '');
  return `expected ${expected === undefined ? 'its end' : wanted}, found ${actual === undefined ? 'its end' : found}`;
}

function characterAt(text: string, offset: number): string | undefined {
  const codePoint = text.codePointAt(offset);
  return codePoint === undefined ? undefined : String.fromCodePoint(codePoint);
}
