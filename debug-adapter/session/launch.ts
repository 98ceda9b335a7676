// Checks launch arguments, and loads the program and input that they name.
import type { Debuggee } from '../../debugger/roles/debuggee';
import type { Launch } from '../../debugger/run/execution';
import { debuggeeOf } from '../../debugger/run/languages';
import type { Case } from '../../languages/cases/case';
import { firstCase } from '../../languages/cases/read';
import { type Diagnostic, formatDiagnostic, isError } from '../../languages/common/diagnostic';
import { UserError } from '../../languages/common/errors';
import { type FileAccess, FileError, type Unreadable, withBuffers } from '../../languages/common/files';
import { fileName, SourceFile } from '../../languages/common/source';
import { isVirtual, virtualBeside } from '../../languages/common/uris';
import { plural, visible } from '../../languages/common/wording';
import {
  LANGUAGE_IDS,
  languageOf,
  load,
  type LoadRequest,
  readInputFile,
  requireLanguage,
  TYPED_INPUT,
} from '../../languages/load';
import { DIALECTS } from '../../languages/ntfj/program';
import { isStackValue } from '../../languages/ntfj/values';
import type { LaunchArguments } from '../custom-protocol';
import type { AdapterPaths, AdapterHost } from '../protocol/host';

export class ProgramError extends UserError {
  constructor(
    readonly first: Diagnostic,
    readonly all: readonly Diagnostic[],
    mismatch = '',
  ) {
    const more = all.length > 1 ? ` (and ${plural(all.length - 1, 'other error')})` : '';
    super(visible(`${formatDiagnostic(first)}${more} ${mismatch}`.trimEnd()));
  }
}

export interface PreparedLaunch extends Launch {
  /** Those that suggest that the program is not what its author means. */
  readonly warnings: readonly Diagnostic[];
  /** Said when the launch's type is not the file's language. */
  readonly mismatch: string | undefined;
  readonly usedCase: Case | undefined;
}

/** Reads the program as it is now. Throws a `ProgramError` if it has errors, or a `UserError` for a bad argument. */
export function prepareLaunch(args: LaunchArguments, host: AdapterHost): PreparedLaunch {
  const { request, files, usedCase } = resolveLaunch(args, host);
  const { run, diagnostics } = load(request, files);
  const errors = diagnostics.filter(isError);
  const mismatch = describeMismatch(request);
  if (!run)
    throw errors[0]
      ? new ProgramError(errors[0], errors, mismatch)
      : new UserError('The program cannot run.');
  const noDebug = args.noDebug ?? false;
  const expectedOutput = args.expectOutput ?? undefined;
  return {
    debuggee: debuggeeOf(run),
    noDebug,
    stopOnEntry: !noDebug && (args.stopOnEntry ?? false),
    stopAtEnd: expectedOutput !== undefined || (args.stopAtEnd ?? false),
    expectedOutput,
    maxSteps: args.maxSteps ?? usedCase?.maxSteps ?? Infinity,
    warnings: diagnostics.filter(({ severity, code }) => severity === 'warning' && code !== 'nested-paren'),
    mismatch,
    usedCase,
  };
}

/** What a launch would load, and from where. With no input at all, it takes the program's first case. */
export function resolveLaunch(
  args: LaunchArguments,
  host: AdapterHost,
): { request: LoadRequest; files: FileAccess; usedCase: Case | undefined } {
  const { paths } = host;
  checkArguments(args);
  const path = pathOf(args.program, args, paths);
  const files = filesOf(args, host);
  const language = LANGUAGE_IDS.find((id) => id === args.type) ?? requireLanguage(path);
  const usedCase =
    (args.input ?? args.inputFile ?? undefined) === undefined ? firstCase(path, files) : undefined;
  const wanted = args.dialect ?? usedCase?.dialect ?? args.defaultDialect;
  const dialect = DIALECTS.find((name) => name === wanted);
  const input = inputOf(usedCase ? { ...args, input: usedCase.input } : args, files, paths);
  return { request: { language, path, dialect, input }, files, usedCase };
}

/** The host's files, behind those that the client has sent or has failed to read. */
function filesOf(
  { buffers = {}, unreadable = {}, cwd }: LaunchArguments,
  { files, paths }: AdapterHost,
): FileAccess {
  const byIdentity = <Value>(given: Readonly<Record<string, Value>> | null): Map<string, Value> =>
    new Map(Object.entries(given ?? {}).map(([key, value]) => [files.identify(paths.fromUri(key)), value]));
  const [texts, failures] = [byIdentity(buffers), byIdentity(unreadable)];
  const home = cwd ? paths.fromUri(cwd) : undefined;
  const saved: FileAccess = {
    ...files,
    resolve: (from, written) => virtualBeside(from, written, home) ?? files.resolve(from, written),
    read(path, maxBytes) {
      const failure = failures.get(path);
      if (failure) throw new FileError(path, failure.reason, failure.tooLarge);
      return files.read(path, maxBytes);
    },
  };
  return withBuffers(saved, (identity) => texts.get(identity));
}

function describeMismatch({ path, language }: LoadRequest): string | undefined {
  const own = languageOf(path) ?? language;
  if (own === language) return undefined;
  const [name, as] = [fileName(path), language.toUpperCase()];
  return `${name} is read as ${as}, because the launch configuration's "type" is "${language}". Its own type is "${own}".`;
}

/** The file as a program of its own, to judge breakpoints that come before the launch. */
export function previewOf(path: string, files: FileAccess): Debuggee | undefined {
  const language = languageOf(path);
  try {
    const run = language && load({ language, path }, files).run;
    return run && debuggeeOf(run);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function inputOf(args: LaunchArguments, files: FileAccess, paths: AdapterPaths): LoadRequest['input'] {
  const { input, inputFile } = args;
  if (inputFile) return readInputFile(pathOf(inputFile, args, paths), files);
  return typeof input === 'string' ? new SourceFile(TYPED_INPUT, input) : (input ?? undefined);
}

function pathOf(given: string, { cwd, buffers }: LaunchArguments, paths: AdapterPaths): string {
  const path = paths.fromUri(given);
  return isVirtual(path) || Object.hasOwn(buffers ?? {}, given)
    ? path
    : paths.absolute(path, cwd && paths.fromUri(cwd));
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

const EXPECTED: Partial<Record<keyof LaunchArguments, [string, (value: unknown) => boolean]>> = {
  program: ['the path of a file', isText],
  input: [
    'text, or an array of signed 32-bit integers',
    (value) => isText(value) || (Array.isArray(value) && value.every(isStackValue)),
  ],
  inputFile: ['the path of a file', isText],
  cwd: ['the path of a folder', isText],
  dialect: ['"spec" or "original"', (value) => DIALECTS.some((name) => name === value)],
  maxSteps: ['a whole number from 0 up', (value) => Number.isInteger(value) && Number(value) >= 0],
  stopOnEntry: ['true or false', isBoolean],
  stopAtEnd: ['true, false or "step"', (value) => isBoolean(value) || value === 'step'],
  expectOutput: ['text', isText],
  noDebug: ['true or false', isBoolean],
  buffers: [
    'an object of texts',
    (value) => typeof value === 'object' && Object.values(value ?? {}).every(isText),
  ],
  unreadable: [
    'an object of reasons',
    (value) =>
      typeof value === 'object' &&
      Object.values(value ?? {}).every((each) => isText((Object(each) as Partial<Unreadable>).reason)),
  ],
};

function checkArguments(args: LaunchArguments): void {
  if (!args.program)
    throw new UserError('The launch configuration needs a "program": the .ntfj or .tntnt file to run.');
  for (const [name, value] of Object.entries(args) as [keyof LaunchArguments, unknown][]) {
    const [expected, accepts] = Object.hasOwn(EXPECTED, name) ? (EXPECTED[name] ?? []) : [];
    if (accepts && value !== null && !accepts(value))
      throw new UserError(`The launch argument "${name}" must be ${expected}.`);
  }
  if (args.inputFile && args.input?.length) throw new UserError('Give "input" or "inputFile", not both.');
}
