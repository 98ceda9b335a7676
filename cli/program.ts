// A program that is named on the command line: a file, or `-` for standard input.
import { UserError } from '../languages/common/errors';
import type { FileAccess } from '../languages/common/files';
import { LIMITS } from '../languages/common/limits';
import { LANGUAGE_IDS, type LanguageId, languageOf, listExtensions } from '../languages/language';
import type { Dialect } from '../languages/ntfj/program';
import { disk, readFileBytes } from './disk';
import { isStandardInput, readToEnd, STANDARD_INPUT } from './input';

export interface ProgramOptions {
  readonly language?: LanguageId;
  readonly dialect?: Dialect;
}

/** The path by which messages name the program. */
export function shownPath(given: string): string {
  return isStandardInput(given) ? '<stdin>' : given;
}

/** The extension comes before the flag, so that `fmt a.tntnt - --language ntfj` does not damage `a.tntnt`. */
export function languageOfProgram(given: string | undefined, flag: LanguageId | undefined): LanguageId {
  const language = languageOf(given ?? '') ?? flag;
  if (language) return language;
  const advice = `give ${LANGUAGE_IDS.map((id) => `--language ${id}`).join(' or ')}`;
  if (given === undefined || given === STANDARD_INPUT)
    throw new UserError(`Cannot tell the language of ${given ? 'standard input' : 'the code'}: ${advice}.`);
  throw new UserError(
    `Cannot tell the language of ${given}: it must end in ${listExtensions()}. Or ${advice}.`,
  );
}

export async function readProgramBytes(given: string): Promise<Uint8Array> {
  return isStandardInput(given) ? readPipedProgram(given) : readFileBytes(given, LIMITS.programBytes);
}

export function readPipedProgram(given: string): Promise<Uint8Array> {
  // UTF-16 takes twice the bytes.
  return readToEnd(given, { maxBytes: 2 * LIMITS.programBytes, role: 'the program.' });
}

/** The disk, where `text`, if there is one, stands in for the file at `path`. */
export function diskWith(path: string, text: string | undefined): FileAccess {
  return {
    ...disk,
    read: (wanted, maxBytes) => (wanted === path && text !== undefined ? text : disk.read(wanted, maxBytes)),
  };
}
