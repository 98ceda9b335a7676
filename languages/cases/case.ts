// A case is an input and what a program must do with it. Those of `a.ntfj` are in `a.ntfj.cases.json`.
//
// read.ts parses that file, with json.ts for its syntax and fields.ts for its rules. run.ts runs a case, judge.ts compares
// the result, and coverage.ts counts what ran. append.ts and rename.ts edit the file.
import type { Span } from '../common/source';
import { splitAtQuery } from '../common/uris';
import type { Dialect } from '../ntfj/program';

/** One run of a program, and what it must give. */
export interface Case {
  /** Its place in the file's list, counted from 0. */
  readonly index: number;
  /** As written, or else made from its input. */
  readonly name: string;
  readonly input?: string | readonly number[];
  readonly dialect?: Dialect;
  readonly maxSteps?: number;
  readonly expect: Expectation;
  readonly span: Span;
  /** Where each field of `expect` is written. */
  readonly places: Readonly<Partial<Record<keyof Expectation, Span>>>;
}

export const ENDS = ['halted', 'stuck', 'step-limit', 'memory-limit'] as const;

/** Any fields of `tarpit run --json`. With neither `end` nor `errors`, the program must halt. */
export interface Expectation {
  readonly end?: (typeof ENDS)[number];
  readonly steps?: number;
  readonly output?: string;
  readonly stack?: readonly number[];
  readonly loop?: number;
  readonly theorems?: readonly string[];
  readonly errors?: readonly Readonly<Record<string, string | number>>[];
}

export const DEFAULT_TIMEOUT_SECONDS = 10;

export const CASES_SUFFIX = '.cases.json';

export function casesPathOf(programPath: string): string {
  return splitAtQuery(programPath).join(CASES_SUFFIX);
}

/** Undefined if the path is not that of a case file. */
export function programPathOf(casesPath: string): string | undefined {
  const [named, rest] = splitAtQuery(casesPath);
  return named.toLowerCase().endsWith(CASES_SUFFIX) ? named.slice(0, -CASES_SUFFIX.length) + rest : undefined;
}

/** Whether a search for programs or cases leaves out a file or folder of this name. */
export function isPassedOver(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
