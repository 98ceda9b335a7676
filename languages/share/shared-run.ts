// A program with its input and one step of its run, as a link or a shared page holds it. It is a stored format: every
// later release reads it.
//
// This file checks the JSON. link.ts puts it into an address and page.ts into the playground's file. pack.ts gathers a
// program's includes for it.
import { utf8Length } from '../common/decode';
import { UserError } from '../common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../common/limits';
import { grouped, quoted } from '../common/wording';
import { languageOf, listExtensions } from '../language';
import { type Dialect, DIALECTS } from '../ntfj/program';
import { isStackValue } from '../ntfj/values';

export interface SharedRun {
  /** The program's file name, which tells its language. */
  readonly name: string;
  readonly source: string;
  /** The texts that it includes, by their paths from the program's folder. */
  readonly files?: Readonly<Record<string, string>>;
  /** Without it, the first case gives the input. */
  readonly input?: string | readonly number[];
  readonly dialect?: Dialect;
  readonly step?: number;
  /** The list of a case file, not yet checked. */
  readonly cases?: readonly unknown[];
}

/** The page draws a tab for each file and a button for each case. */
export const SHARE_LIMITS = { jsonBytes: 2 * LIMITS.programBytes, files: 500, cases: 500, nameLength: 1000 };

export const TOO_LARGE = `It holds more than the limit of ${SHARE_LIMITS.jsonBytes / 2 ** 20} MiB.`;

/** Unknown fields are dropped, and `null` is as good as no field. Throws a `UserError` that starts with a pronoun. */
export function parseSharedRun(json: string): SharedRun {
  const given = objectIn(json);
  const run: Record<string, unknown> = {};
  for (const [field, [expected, accepts]] of Object.entries(FIELDS)) {
    const value = given[field] ?? undefined;
    if (value === undefined && field !== 'name' && field !== 'source') continue;
    if (!accepts(value)) throw new UserError(`Its ${quoted(field)} must be ${expected}.`);
    run[field] = value;
  }
  const { source, files = {} } = run as unknown as SharedRun;
  if (utf8Length([source, ...Object.values(files)].join('')) > LIMITS.programBytes)
    throw new UserError(LIMIT_MESSAGES.programBytes);
  return run as unknown as SharedRun;
}

function objectIn(json: string): Record<string, unknown> {
  if (json.length > SHARE_LIMITS.jsonBytes) throw new UserError(TOO_LARGE);
  try {
    const value: unknown = JSON.parse(json);
    if (isRecord(value)) return value;
  } catch {
    // It gets the same message as JSON of another shape.
  }
  throw new UserError('It holds no program.');
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isName = (value: unknown): value is string =>
  isText(value) && value !== '' && value.length <= SHARE_LIMITS.nameLength;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const FIELDS: Record<keyof SharedRun, [expected: string, accepts: (value: unknown) => boolean]> = {
  name: [`a file name that ends in ${listExtensions()}`, (value) => isName(value) && !!languageOf(value)],
  source: ['text', isText],
  files: [
    `an object of at most ${grouped(SHARE_LIMITS.files)} texts, by their paths`,
    (value) =>
      isRecord(value) &&
      Object.keys(value).length <= SHARE_LIMITS.files &&
      Object.entries(value).every(([name, text]) => isName(name) && isText(text)),
  ],
  input: [
    'text, or a list of signed 32-bit integers',
    (value) => isText(value) || (Array.isArray(value) && value.every(isStackValue)),
  ],
  dialect: [DIALECTS.map(quoted).join(' or '), (value) => DIALECTS.some((name) => name === value)],
  step: ['a whole number from 0 up', (value) => Number.isSafeInteger(value) && Number(value) >= 0],
  cases: [
    `a list of at most ${grouped(SHARE_LIMITS.cases)} cases`,
    (value) => Array.isArray(value) && value.length <= SHARE_LIMITS.cases && isWithin(CASE_DEPTH, value),
  ],
};

/** Twice what a list of cases needs. `JSON.stringify` recurses, so a deeper value could be read but never written. */
const CASE_DEPTH = 10;

function isWithin(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isWithin(depth - 1, inner));
}
