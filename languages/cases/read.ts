// Parses a case file into its cases and diagnostics.
import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser';
import type { Diagnostic } from '../common/diagnostic';
import { type FileAccess, FileError } from '../common/files';
import { SourceFile, type Span } from '../common/source';
import { shorten } from '../common/wording';
import { languageOf } from '../language';
import { type Case, casesPathOf, programPathOf } from './case';
import { checkCase, checkRoot } from './fields';
import { fieldsOf, parseJson, type JsonProblem } from './json';

export interface CaseFile {
  readonly file: SourceFile;
  /** The cases that have no error. */
  readonly cases: readonly Case[];
  readonly diagnostics: readonly Diagnostic<'case-file'>[];
}

export const MAX_CASE_FILE_BYTES = 16 * 2 ** 20;

/** Undefined if the program has no case, or its first cannot be read. */
export function firstCase(programPath: string, files: FileAccess): Case | undefined {
  try {
    return readCases(casesPathOf(programPath), files).cases.find(({ index }) => index === 0);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

/** Throws a `FileError` if the file cannot be read. */
export function readCases(casesPath: string, files: FileAccess): CaseFile {
  return parseCases(new SourceFile(casesPath, files.read(casesPath, MAX_CASE_FILE_BYTES)));
}

/** The file's name tells the language, which decides what a case may hold. */
export function parseCases(file: SourceFile): CaseFile {
  const language = languageOf(programPathOf(file.path) ?? '');
  const { root, problem } = parseJson(file.text);
  const problems = root ? checkRoot(root) : [problem];
  const list = root && findNodeAtLocation(root, ['cases']);
  const cases: Case[] = [];
  for (const [index, node] of (list?.type === 'array' ? (list.children ?? []) : []).entries()) {
    const own = checkCase(node, language);
    if (own.length === 0) cases.push(caseOf(node, index, file));
    for (const each of own) problems.push(each);
  }
  const diagnostics = problems
    .sort((a, b) => a.at.offset - b.at.offset)
    .map(
      ({ at, message }) =>
        ({ span: spanOf(at, file), severity: 'error', code: 'case-file', message }) as const,
    );
  return { file, cases, diagnostics };
}

function caseOf(node: Node, index: number, file: SourceFile): Case {
  const { name, expect, ...launch } = getNodeValue(node) as Partial<Case>;
  const expected = fieldsOf(findNodeAtLocation(node, ['expect']));
  const input = launch.input?.length ? `: ${shorten(JSON.stringify(launch.input), 40)}` : '';
  return {
    ...launch,
    index,
    name: name?.trim() ? name : `case ${index + 1}${input}`,
    expect: { ...expect },
    span: spanOf(node, file),
    places: Object.fromEntries(expected.map(({ name, value }) => [name, spanOf(value, file)])),
  };
}

function spanOf({ offset, length }: JsonProblem['at'], file: SourceFile): Span {
  return { file, start: offset, end: offset + length };
}
