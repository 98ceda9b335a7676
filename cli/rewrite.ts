// `tarpit fmt`, `link`, `minify` and `translate`. Each exported function returns the exit status.
import { decodeText } from '../languages/common/decode';
import type { Diagnostic } from '../languages/common/diagnostic';
import { applyEdits } from '../languages/common/edits';
import { encodeLike, encodingLost, requireWholeLetters } from '../languages/common/encode';
import { UserError } from '../languages/common/errors';
import { LIMITS } from '../languages/common/limits';
import { SourceFile } from '../languages/common/source';
import { visible } from '../languages/common/wording';
import { parseEtre } from '../languages/etre/parser';
import { translateEtre } from '../languages/etre/translate';
import { formatProgram } from '../languages/format';
import { LANGUAGE_IDS, type LanguageId, languageOf } from '../languages/language';
import { type NtfjDocument, readNtfj } from '../languages/ntfj/document';
import { dialectsDiffer, inEveryDialect } from '../languages/ntfj/rewrite/every-dialect';
import { link } from '../languages/ntfj/rewrite/link';
import { minify, minifyToNine, type Minified } from '../languages/ntfj/rewrite/minify';
import { dialectsOfProgram } from './dialects';
import { isStandardInput } from './input';
import { forEachProgram, type FoundFile } from './paths';
import { languageOfProgram, type ProgramOptions, readProgramBytes, shownPath } from './program';
import { replaceFile } from './replace-file';
import { listDiagnostics } from './report';
import { complain, FAILED, write } from './streams';
import { expandToOne } from './wildcards';

export interface InPlaceOptions extends ProgramOptions {
  readonly check?: true;
}

export interface MinifyOptions extends ProgramOptions {
  readonly nine?: true;
}

export function formatFiles(paths: readonly string[], options: InPlaceOptions): Promise<number> {
  return forEachProgram(paths, (found) => {
    const language = languageOfProgram(found.path, options.language);
    return rewriteInPlace(found, options, (file) =>
      formatProgram(language, file, { indent: INDENT, dialects: dialectsOfProgram(found.path, options) }),
    );
  });
}

export function linkFiles(paths: readonly string[], options: InPlaceOptions): Promise<number> {
  const linkFile = (found: FoundFile): Promise<number> => {
    requireJumps(found.path, options);
    return rewriteInPlace(found, options, async (file) => {
      const dialects = dialectsOfProgram(found.path, options);
      const document = readNtfj(file, dialects[0]);
      await warnOf(document, ['malformed-arrow']);
      return inEveryDialect(document, dialects, (each) => applyEdits(file.text, link(each)), String);
    });
  };
  return forEachProgram(paths, linkFile, LANGUAGES_WITH_JUMPS);
}

export async function minifyFile(pattern: string, options: MinifyOptions): Promise<number> {
  const given = expandToOne(pattern);
  requireJumps(given, options);
  const file = sourceOf(given, await readProgramBytes(given));
  const dialects = dialectsOfProgram(given, options);
  const document = readNtfj(file, dialects[0]);
  // The labels go with the comments, so this is the last chance to hear of a jump that misses its own.
  await warnOf(document, ['unlinked-jump', 'malformed-arrow', 'unknown-label', 'duplicate-label', 'shebang']);
  const shrink = options.nine ? minifyToNine : (each: NtfjDocument): Minified => ({ text: minify(each) });
  return unlessRefused(
    file,
    () => inEveryDialect(document, dialects, shrink, ({ text }) => text),
    async ({ text, note }) => {
      // A golfer counts the bytes, so only a terminal gets a line end.
      await write(process.stdout, process.stdout.isTTY ? `${text}\n` : text);
      if (note !== undefined) await noteOn(file.path, note);
      return 0;
    },
  );
}

export async function translateFile(pattern: string, options: ProgramOptions): Promise<number> {
  const given = expandToOne(pattern);
  if (languageOf(given)) throw new UserError(`Cannot translate ${given}: it is not an Etre program.`);
  const file = sourceOf(given, await readProgramBytes(given));
  const { offsets, diagnostics } = parseEtre(file);
  await listDiagnostics(diagnostics);
  if (diagnostics.length > 0) return FAILED;
  // The translation of `bits.etre` is likely to replace `bits.ntfj`, whose cases must still pass.
  const target = `${given.replace(/\.etre$/i, '')}.ntfj`;
  const [dialect, ...others] = dialectsOfProgram(target, options);
  const translate = (): string => {
    if (others.length > 0) throw dialectsDiffer();
    return translateEtre(file, offsets, dialect);
  };
  return unlessRefused(file, translate, async (text) => {
    await write(process.stdout, text);
    if (dialect !== (options.dialect ?? 'spec'))
      await noteOn(
        file.path,
        `The translation is in the \`${dialect}\` dialect, as the cases of ${target} are.`,
      );
    if (text.length > LIMITS.programBytes)
      await noteOn(
        file.path,
        'The translation is over the limit of 8 MiB, so Tarpit itself will not run it.',
      );
    return 0;
  });
}

const INDENT = '  ';

/** Whether `link` and `minify` take programs of a language. */
const HAS_JUMPS: Record<LanguageId, boolean> = { ntfj: true, tntnt: false };
const LANGUAGES_WITH_JUMPS = LANGUAGE_IDS.filter((id) => HAS_JUMPS[id]);

/** Standard input is rewritten to standard output. */
async function rewriteInPlace(
  { path, leadsOutside }: FoundFile,
  { check }: InPlaceOptions,
  rewrite: (file: SourceFile) => string | Promise<string>,
): Promise<number> {
  if (leadsOutside) {
    await noteOn(
      path,
      'It is left alone, because it is a link to a file outside the folder. Name it to include it.',
    );
    return 0;
  }
  const old = await readProgramBytes(path);
  const file = sourceOf(path, old);
  const newBytes = async (): Promise<Uint8Array> => {
    const text = await rewrite(file);
    if (text === file.text) return old;
    requireWholeLetters(old, file.text, text);
    const bytes = encodeLike(old, text);
    if (!bytes) throw encodingLost();
    return bytes;
  };
  return unlessRefused(file, newBytes, async (bytes) => {
    if (check) {
      if (bytes === old) return 0;
      await write(process.stdout, `${visible(file.path)}\n`);
      return FAILED;
    }
    if (isStandardInput(path)) await write(process.stdout, bytes);
    else if (bytes !== old) replaceFile(path, old, bytes);
    return 0;
  });
}

/** Passes the result of `attempt` to `use`, which gives the exit status. If `attempt` refuses, it says why instead. */
async function unlessRefused<Result>(
  { path }: SourceFile,
  attempt: () => Result | Promise<Result>,
  use: (result: Result) => Promise<number>,
): Promise<number> {
  let result: Result;
  try {
    result = await attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    await complain(`${path}: ${error.message}`);
    return FAILED;
  }
  return use(result);
}

function warnOf({ parseDiagnostics }: NtfjDocument, codes: readonly Diagnostic['code'][]): Promise<void> {
  return listDiagnostics(parseDiagnostics.filter(({ code }) => codes.includes(code)));
}

function noteOn(path: string, note: string): Promise<void> {
  return write(process.stderr, `${visible(`${path}: note: ${note}`)}\n`);
}

function sourceOf(given: string, bytes: Uint8Array): SourceFile {
  return new SourceFile(shownPath(given), decodeText(bytes));
}

function requireJumps(given: string, options: ProgramOptions): void {
  const language = languageOf(given) ?? options.language;
  if (language ? HAS_JUMPS[language] : isStandardInput(given)) return;
  const advice = isStandardInput(given) ? '' : ': it must end in .ntfj';
  throw new UserError(`${shownPath(given)} is not an NTFJ program${advice}.`);
}
