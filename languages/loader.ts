// What a language's loader is given and gives, and the reading of programs and inputs that all loaders share.
import { type Diagnostic, limitOfFile } from './common/diagnostic';
import { type FileAccess, FileError } from './common/files';
import { LIMIT_MESSAGES, LIMITS } from './common/limits';
import { SourceFile } from './common/source';
import type { LanguageId, Run } from './language';
import type { Dialect } from './ntfj/program';

/** The path of input that comes from no file. */
export const TYPED_INPUT = '<input>';

export interface LoadRequest {
  readonly language: LanguageId;
  readonly path: string;
  /** Plain text is input that comes from no file. */
  readonly input?: SourceFile | string | readonly number[];
  readonly dialect?: Dialect;
}

export interface Loaded {
  /** Undefined when errors keep the program from running. */
  readonly run: Run | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Loader {
  load(file: SourceFile, request: LoadRequest, files: FileAccess): Loaded;
  diagnose(file: SourceFile, request: LoadRequest, files: FileAccess): readonly Diagnostic[];
}

/** Throws a `UserError` if the file cannot be read or the input does not suit the language. */
export function loadWith(loader: Loader, request: LoadRequest, files: FileAccess): Loaded {
  const file = readProgram(request.path, files);
  if (!file) return refuse(new SourceFile(request.path, ''), LIMIT_MESSAGES.programBytes);
  return loader.load(file, request, files);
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

export function refuse(file: SourceFile, limit: string): Loaded {
  return { run: undefined, diagnostics: [limitOfFile(file, limit)] };
}
