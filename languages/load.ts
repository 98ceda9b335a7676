// The list of languages, and the way from a program's path and input to a machine.
//
// To add a language, add it to `LANGUAGE_IDS`. The compiler then points at every table that lacks it.
import { type Diagnostic, isError, limitOfFile } from './common/diagnostic';
import { UserError } from './common/errors';
import { type FileAccess, FileError } from './common/files';
import { LIMIT_MESSAGES, LIMITS } from './common/limits';
import { SourceFile } from './common/source';
import { splitAtQuery } from './common/uris';
import { NtfjMachine } from './ntfj/machine';
import { parseNtfj } from './ntfj/parser';
import type { Dialect } from './ntfj/program';
import { TntntMachine } from './tntnt/machine';
import { parseTntnt, problemsOf } from './tntnt/program';
import { parseStandalone } from './tntnt/standalone';
import type { Vocabulary } from './tntnt/syntax/scope';

export const LANGUAGE_IDS = ['ntfj', 'tntnt'] as const;
export type LanguageId = (typeof LANGUAGE_IDS)[number];

/** The path of input that comes from no file. */
export const TYPED_INPUT = '<input>';

export interface LoadRequest {
  readonly language: LanguageId;
  readonly path: string;
  /** Plain text is input that comes from no file. */
  readonly input?: SourceFile | string | readonly number[];
  readonly dialect?: Dialect;
}

interface RunParts {
  readonly ntfj: { readonly machine: NtfjMachine };
  readonly tntnt: { readonly machine: TntntMachine; readonly vocabulary: Vocabulary };
}

/** A loaded program: its machine, tagged with its language. */
export type Run<Id extends LanguageId = LanguageId> = {
  [Each in Id]: { readonly language: Each } & RunParts[Each];
}[Id];

/** One function for each language, which gets a run of that language. Call it with `dispatch`. */
export type RunTable<Result, Rest extends unknown[] = []> = {
  readonly [Id in LanguageId]: (run: Run<Id>, ...rest: Rest) => Result;
};

export function dispatch<Id extends LanguageId, Result, Rest extends unknown[]>(
  table: RunTable<Result, Rest>,
  run: Run<Id>,
  ...rest: Rest
): Result {
  return table[run.language](run, ...rest);
}

export interface Loaded {
  /** Undefined when errors keep the program from running. */
  readonly run: Run | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export function languageOf(path: string): LanguageId | undefined {
  const [named] = splitAtQuery(path);
  return LANGUAGE_IDS.find((id) => named.toLowerCase().endsWith(`.${id}`));
}

/** For a message: ".ntfj or .tntnt". */
export function listExtensions(languages: readonly LanguageId[] = LANGUAGE_IDS, suffix = ''): string {
  return languages.map((id) => `.${id}${suffix}`).join(' or ');
}

export function requireLanguage(path: string): LanguageId {
  const language = languageOf(path);
  if (!language)
    throw new UserError(`Cannot tell the language of ${path}: it must end in ${listExtensions()}.`);
  return language;
}

/** Throws a `UserError` if the file cannot be read or the input does not suit the language. */
export function load(request: LoadRequest, files: FileAccess): Loaded {
  const file = readProgram(request.path, files);
  if (!file) return refuse(new SourceFile(request.path, ''), LIMIT_MESSAGES.programBytes);
  return LOADERS[request.language].load(file, request, files);
}

/** What is wrong with a file, which need not be one that can run. Throws as `load` does. */
export function diagnose(request: LoadRequest, files: FileAccess): readonly Diagnostic[] {
  const file = readProgram(request.path, files);
  if (!file) return [limitOfFile(new SourceFile(request.path, ''), LIMIT_MESSAGES.programBytes)];
  return LOADERS[request.language].diagnose(file, request, files);
}

/** Undefined if it is over the limit, which is an error of the program and not of the user. */
export function readProgram(path: string, files: FileAccess): SourceFile | undefined {
  try {
    return new SourceFile(path, files.read(path, LIMITS.programBytes));
  } catch (error) {
    if (error instanceof FileError && error.tooLarge) return undefined;
    throw error;
  }
}

/** Enough to fill the stack to its limit. */
export const MAX_INPUT_BYTES = 2 * LIMITS.stackValues;

export function readInputFile(path: string, files: FileAccess): SourceFile {
  return inputFrom(path, files.read(path, MAX_INPUT_BYTES));
}

/** Each line end becomes LF, so that the result does not depend on where the file was saved. */
export function inputFrom(path: string, text: string): SourceFile {
  return new SourceFile(path, text.replace(/\r\n?/g, '\n'));
}

interface Loader {
  load(file: SourceFile, request: LoadRequest, files: FileAccess): Loaded;
  diagnose(file: SourceFile, request: LoadRequest, files: FileAccess): readonly Diagnostic[];
}

const LOADERS: Record<LanguageId, Loader> = {
  ntfj: { load: loadNtfj, diagnose: (file, { dialect }) => parseNtfj(file, dialect).diagnostics },
  tntnt: { load: loadTntnt, diagnose: (file, _, files) => problemsOf(parseTntnt(file, files)) },
};

function loadNtfj(file: SourceFile, { input = [], dialect }: LoadRequest): Loaded {
  const { program, diagnostics } = parseNtfj(file, dialect);
  if (diagnostics.some(({ code }) => code === 'limit')) return { run: undefined, diagnostics };
  const machine = new NtfjMachine(program, input instanceof SourceFile ? input.text : input);
  if (machine.stack.depth > LIMITS.stackValues)
    return refuse(new SourceFile(TYPED_INPUT, ''), LIMIT_MESSAGES.stackValues);
  return { run: { language: 'ntfj', machine }, diagnostics };
}

function loadTntnt(file: SourceFile, request: LoadRequest, files: FileAccess): Loaded {
  const { input: given = '' } = request;
  const input = typeof given === 'string' ? new SourceFile(TYPED_INPUT, given) : given;
  if (!(input instanceof SourceFile))
    throw new UserError('The input of a TNTNT program is an expression, not integers.');
  const parsed = parseTntnt(file, files);
  const {
    form,
    vocabulary,
    diagnostics: ofInput,
  } = parseStandalone(input, parsed.program.vocabulary, 'input');
  const diagnostics = [...parsed.diagnostics, ...ofInput];
  if (diagnostics.some(isError)) return { run: undefined, diagnostics };
  return {
    run: { language: 'tntnt', machine: new TntntMachine(parsed.program, form), vocabulary },
    diagnostics,
  };
}

function refuse(file: SourceFile, limit: string): Loaded {
  return { run: undefined, diagnostics: [limitOfFile(file, limit)] };
}
