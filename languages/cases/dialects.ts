// Decides which dialect an NTFJ program has. The text does not say, so the answer comes from the user or from the cases.
import { type FileAccess, FileError, REASONS } from '../common/files';
import { type Dialect, DIALECTS } from '../ntfj/program';
import type { ProgramDialects } from '../ntfj/rewrite/every-dialect';
import { casesPathOf } from './case';
import { readCases } from './read';

export interface DialectChoice {
  /** The user's choice for this one command, which overrules the cases. */
  readonly given?: Dialect;
  /** The editor's setting. */
  readonly fallback?: Dialect;
}

/**
 * Every dialect in which the program is run: those of its cases, or with no cases the fallback. A case that names none
 * counts twice, since it is tested in `spec`, but F5 runs it in the fallback.
 */
export function dialectsOf(
  programPath: string,
  files: FileAccess,
  { given, fallback = 'spec' }: DialectChoice = {},
): ProgramDialects {
  if (given) return [given];
  // Rewriting through a symbolic link also changes the program of the cases beside the real file.
  const paths = new Set([programPath, files.identify(programPath)]);
  const named = [...paths].flatMap((path) => dialectsOfCases(casesPathOf(path), files, fallback));
  const [first = fallback, ...others] = new Set(named);
  return [first, ...others];
}

function dialectsOfCases(casesPath: string, files: FileAccess, fallback: Dialect): Dialect[] {
  const any = [fallback, ...DIALECTS];
  try {
    const { file, cases, diagnostics } = readCases(casesPath, files);
    const named = cases.flatMap(({ dialect }): Dialect[] => (dialect ? [dialect] : [fallback, 'spec']));
    // A case with an error is left out of `cases`, and may be the only one that names its dialect.
    return diagnostics.length > 0 && /dialect|original/i.test(file.text) ? [...named, ...any] : named;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return error.tooLarge || error.reason === REASONS.denied ? any : [];
  }
}
