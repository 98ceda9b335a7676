// Parses a TNTNT program with its includes. syntax/parser.ts describes the stages.
import { type Diagnostic, errorAt, limitOfFile } from '../common/diagnostic';
import { UserError } from '../common/errors';
import type { FileAccess } from '../common/files';
import { LIMITS } from '../common/limits';
import type { SourceFile } from '../common/source';
import { grouped } from '../common/wording';
import { Expander } from './syntax/expander';
import { type Spliced, spliceIncludes } from './syntax/includes';
import { parseTokens } from './syntax/parser';
import { BUILT_IN_VOCABULARY, type Vocabulary } from './syntax/scope';
import { type ProofLine, proofLinesOf, type Statement } from './syntax/tree';

export interface TntntProgram extends Omit<Spliced, 'tokens'> {
  readonly file: SourceFile;
  /** In running order: an include is followed by the statements of its file. */
  readonly statements: readonly Statement[];
  readonly lines: readonly ProofLine[];
  readonly vocabulary: Vocabulary;
  /** Expanding the expression of a valid line never fails. */
  readonly expander: Expander;
}

export interface TntntParse {
  readonly program: TntntProgram;
  /** By file, the program's own first, then by position. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * `outdated` is an earlier version of the program. It makes the parse quicker and does not change the result.
 * Its parts are moved into the new program, so it must not be used again.
 */
export function parseTntnt(file: SourceFile, access: FileAccess, outdated?: TntntProgram): TntntParse {
  const diagnostics: Diagnostic[] = [];
  const { tokens, files, includes } = spliceIncludes(file, access, diagnostics, outdated?.files);
  const { statements, vocabulary } = parseTokens(
    tokens,
    BUILT_IN_VOCABULARY,
    diagnostics,
    false,
    outdated?.lines,
  );
  const lines = proofLinesOf(statements);
  const expander = new Expander(vocabulary.macros.values());
  for (const line of lines) checkExpansion(line, expander, diagnostics);

  if (diagnostics.length >= LIMITS.diagnostics) {
    const message = `Only the first ${grouped(LIMITS.diagnostics)} errors that were found are listed.`;
    diagnostics.push(limitOfFile(file, message));
  }
  const mayHaveUnreadLines = diagnostics.some(({ code }) => code === 'include' || code === 'limit');
  if (lines.length === 0 && !mayHaveUnreadLines) {
    const span = { file, start: 0, end: file.lineEnd(0) };
    diagnostics.push(errorAt(span, 'empty-program', 'The program has no proof line.'));
  }
  const program = { file, files, includes, statements, lines, vocabulary, expander };
  return { program, diagnostics: inReadingOrder(diagnostics, program) };
}

/** What is wrong with a file that is not about to be run. A library needs no proof line. */
export function problemsOf({ program, diagnostics }: TntntParse): readonly Diagnostic[] {
  return isLibrary(program) ? diagnostics.filter(({ code }) => code !== 'empty-program') : diagnostics;
}

/** A library holds definitions, its own or included ones, and nothing to run. */
export function isLibrary({ lines, statements }: TntntProgram): boolean {
  return lines.length === 0 && statements.some(({ kind }) => kind === 'macro' || kind === 'numerals');
}

/** Marks the line as invalid if it expands past a limit. */
export function checkExpansion(line: ProofLine, expander: Expander, diagnostics: Diagnostic[]): void {
  // A line without macros or `[...]` has at most one symbol a character, and `+` adds at most as many again.
  const isSmall = line.plain && 2 * (line.end - line.start) < LIMITS.lineSymbols;
  if (!line.valid || !line.expression || isSmall) return;
  line.valid = false;
  if (expander.isExhausted) return;
  try {
    expander.check(line.expression);
    line.valid = true;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    diagnostics.push(errorAt(line, 'limit', error.message));
  }
}

// A file that is included twice is parsed twice, and finds the same errors twice.
function inReadingOrder(diagnostics: Diagnostic[], { files }: TntntProgram): Diagnostic[] {
  const rank = new Map(files.map(({ file }, index) => [file, index]));
  const rankOf = ({ span }: Diagnostic): number => rank.get(span.file) ?? 0;
  const unique = new Map(
    diagnostics.map((each) => [`${rankOf(each)} ${each.span.start} ${each.message}`, each]),
  );
  return [...unique.values()].sort((a, b) => rankOf(a) - rankOf(b) || a.span.start - b.span.start);
}
