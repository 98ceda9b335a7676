import { decodeText } from '../languages/common/decode';
import type { Diagnostic } from '../languages/common/diagnostic';
import { applyEdits } from '../languages/common/edits';
import { encodeLike } from '../languages/common/encode';
import { UserError } from '../languages/common/errors';
import { LIMITS } from '../languages/common/limits';
import { SourceFile } from '../languages/common/source';
import { visible } from '../languages/common/wording';
import { parseEtre } from '../languages/etre/parser';
import { translateEtre } from '../languages/etre/translate';
import { languageOf, requireLanguage } from '../languages/load';
import { readNtfj } from '../languages/ntfj/document';
import type { Dialect } from '../languages/ntfj/program';
import { formatNtfj } from '../languages/ntfj/rewrite/format';
import { link } from '../languages/ntfj/rewrite/link';
import { minify, minifyToNine } from '../languages/ntfj/rewrite/minify';
import { formatTntnt } from '../languages/tntnt/rewrite/format';
import { disk, readBytes } from './disk';
import { forEachProgram } from './paths';
import { replaceFile } from './replace-file';
import { listDiagnostics } from './report';
import { complain, write } from './streams';

export interface Options {
  readonly dialect: Dialect;
}

export interface InPlaceOptions extends Options {
  readonly check?: true;
}

export interface MinifyOptions extends Options {
  readonly nine?: true;
}

// Each of these returns the exit status.

export function formatFiles(paths: readonly string[], options: InPlaceOptions): Promise<number> {
  return forEachProgram(paths, (path) => {
    const isNtfj = requireLanguage(path) === 'ntfj';
    return rewriteInPlace(path, options, (file) =>
      isNtfj ? formatNtfj(readNtfj(file, options.dialect), INDENT) : formatTntnt(file, INDENT),
    );
  });
}

export function linkFiles(paths: readonly string[], options: InPlaceOptions): Promise<number> {
  const linkFile = (path: string): Promise<number> =>
    rewriteInPlace(requireNtfj(path), options, (file) =>
      applyEdits(file.text, link(readNtfj(file, options.dialect))),
    );
  return forEachProgram(paths, linkFile, ['ntfj']);
}

export async function minifyFile(path: string, { dialect, nine }: MinifyOptions): Promise<number> {
  const document = readNtfj(readSource(requireNtfj(path)), dialect);
  // The labels go with the comments, so this is the last chance to hear of a jump that misses its own.
  await listDiagnostics(document.parseDiagnostics.filter(({ code }) => LOST_BY_MINIFYING.includes(code)));
  const result = await unlessRefused(path, () =>
    nine ? minifyToNine(document) : { text: minify(document), note: undefined },
  );
  if (!result) return REFUSED;
  // A golfer counts the bytes, so only a terminal gets a line end.
  await write(process.stdout, process.stdout.isTTY ? `${result.text}\n` : result.text);
  if (result.note !== undefined) await noteOn(path, result.note);
  return 0;
}

export async function translateFile(path: string, { dialect }: Options): Promise<number> {
  if (languageOf(path)) throw new UserError(`Cannot translate ${path}: it is not an Etre program.`);
  const file = readSource(path);
  const { offsets, diagnostics } = parseEtre(file);
  await listDiagnostics(diagnostics);
  if (diagnostics.length > 0) return REFUSED;
  const text = translateEtre(file, offsets, dialect);
  await write(process.stdout, text);
  if (text.length > LIMITS.programBytes)
    await noteOn(path, 'The translation is over the limit of 8 MiB, so Tarpit itself will not run it.');
  return 0;
}

const INDENT = '  ';
/** Also for a file that `--check` would change. */
const REFUSED = 1;
const LOST_BY_MINIFYING: readonly Diagnostic['code'][] = [
  'unlinked-jump',
  'unknown-label',
  'duplicate-label',
  'shebang',
];

async function rewriteInPlace(
  path: string,
  { check }: InPlaceOptions,
  rewrite: (file: SourceFile) => string,
): Promise<number> {
  const old = readBytes(path, LIMITS.programBytes);
  const file = new SourceFile(path, decodeText(old));
  const text = await unlessRefused(path, () => rewrite(file));
  if (text === undefined) return REFUSED;
  if (text === file.text) return 0;
  if (check) {
    await write(process.stdout, `${visible(path)}\n`);
    return REFUSED;
  }
  const bytes = encodeLike(old, text);
  if (bytes) replaceFile(path, bytes);
  else
    await complain(`${path}: Nothing was changed, because its encoding could not be kept. Save it as UTF-8.`);
  return bytes ? 0 : REFUSED;
}

/** Says why `attempt` refused, if it does. */
async function unlessRefused<Result>(path: string, attempt: () => Result): Promise<Result | undefined> {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    await complain(`${path}: ${error.message}`);
    return undefined;
  }
}

function noteOn(path: string, note: string): Promise<void> {
  return write(process.stderr, `${visible(path)}: note: ${note}\n`);
}

function readSource(path: string): SourceFile {
  return new SourceFile(path, disk.read(path, LIMITS.programBytes));
}

function requireNtfj(path: string): string {
  if (languageOf(path) !== 'ntfj')
    throw new UserError(`${path} is not an NTFJ program: it must end in .ntfj.`);
  return path;
}
