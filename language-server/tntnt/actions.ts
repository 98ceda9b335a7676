// Code actions for TNTNT: fixes for brackets and missing lines, and the refactorings of parentheses and macros.
import type { Diagnostic } from '../../languages/common/diagnostic';
import { applyEdits, type Edit, editsTo } from '../../languages/common/edits';
import { overlaps, SourceFile, type Span, textOf } from '../../languages/common/source';
import { quoted } from '../../languages/common/wording';
import {
  expressionAt,
  type PlacedStatement,
  statementAt,
  type TntntDocument,
  tokensOf,
} from '../../languages/tntnt/program-index';
import { expandMacro } from '../../languages/tntnt/rewrite/expand-macro';
import { addParentheses, dropParentheses } from '../../languages/tntnt/rewrite/parentheses';
import { type WorkspaceProgram, unlessOthersChange } from '../../languages/tntnt/rewrite/sharing';
import { scan } from '../../languages/tntnt/syntax/brackets';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import type { FeatureAction } from '../language';

export function actions(
  document: TntntDocument,
  range: Span,
  program: WorkspaceProgram,
  fixesFor: (line: ProofLine) => FeatureAction[],
): FeatureAction[] {
  const fixes = document.index.parse.diagnostics
    .filter(
      ({ code, span }) => code === 'unmatched-paren' && span.file === range.file && overlaps(span, range),
    )
    .slice(0, MAX_FIXED)
    .flatMap((diagnostic) => bracketFix(document, diagnostic));
  const placed = statementAt(document, range.start);
  if (!placed || !('valid' in placed.top) || !placed.top.valid) return fixes;
  const { top } = placed;
  const { index, file } = document;
  const others = program.othersWith(index.files.identify(file.path));
  const isCostly = others.reduce((sum, other) => sum + other.index.bytes, 0) > MAX_EAGER_BYTES;
  const rewrites = [
    ...parenthesisActions(document, placed, others.length > 0),
    ...(top.kind === 'proof' ? macroActions(document, placed, range.start) : []),
  ];
  return [
    ...fixes,
    ...(top.kind === 'proof' ? fixesFor(top) : []),
    ...rewrites.map((each) => ({
      ...each,
      isCostly,
      edits: () => unlessOthersChange(others, file, each.edits()),
    })),
  ];
}

const MAX_FIXED = 10;
/** A rewrite parses again each program that shares the file. */
const MAX_EAGER_BYTES = 50_000;

function bracketFix(document: TntntDocument, fixes: Diagnostic): FeatureAction[] {
  const { span } = fixes;
  // The parser has already worked out where the missing bracket belongs.
  const closer = tokensOf(document).find(
    ({ start, end }) => start === span.start && end === span.end,
  )?.closer;
  const title = closer ? `Add the missing \`${closer.kind}\`` : `Remove this \`${textOf(span)}\``;
  const { file, start, end } = span;
  const joinsWords = /^[^\s(),;[\]]{2}$/.test(file.text.charAt(start - 1) + file.text.charAt(end));
  const edit = closer ? { span: closer, text: closer.kind } : { span, text: joinsWords ? ' ' : '' };
  return mends(span, edit) ? [{ title, kind: 'quickfix', fixes, preferred: true, edits: () => [edit] }] : [];
}

/**
 * Whether the edit leaves fewer unmatched brackets. A new closer can be swallowed by a broken command before it, or
 * pair with the wrong opener.
 */
function mends(bracket: Span, edit: Edit): boolean {
  const { file } = bracket;
  // Only `[...]` spans lines, so for a parenthesis the lines up to the edit tell.
  const [first, last] = [file.positionAt(bracket.start).line, file.positionAt(edit.span.end).line];
  const isSquare = /[[\]]/.test(textOf(bracket));
  const [from, to] = isSquare ? [0, file.text.length] : [file.lineStart(first), file.lineEnd(last)];
  const unmatched = (text: string): number =>
    scan(
      new SourceFile(file.path, text.slice(from, text.length - (file.text.length - to))),
    ).diagnostics.filter(({ code }) => code === 'unmatched-paren').length;
  return unmatched(applyEdits(file.text, [edit])) < unmatched(file.text);
}

function parenthesisActions(
  { index, file }: TntntDocument,
  { statement }: PlacedStatement,
  isShared: boolean,
): FeatureAction[] {
  const offer = (title: string, edits: Edit[]): FeatureAction[] =>
    edits.length > 0
      ? [{ title, kind: 'refactor.rewrite', edits: () => editsTo(file, applyEdits(file.text, edits)) }]
      : [];
  return [
    ...offer('Add the optional parentheses', addParentheses(statement)),
    ...offer('Drop the optional parentheses', dropParentheses(index, statement, isShared)),
  ];
}

function macroActions({ index }: TntntDocument, placed: PlacedStatement, offset: number): FeatureAction[] {
  const use = expressionAt(placed, offset);
  if (use?.kind !== 'macro' && use?.kind !== 'repeat') return [];
  const title = `Expand ${quoted(use.kind === 'repeat' ? `+${use.head.text}` : use.head.text)}`;
  return [{ title, kind: 'refactor.inline', edits: () => expandMacro(index, placed, use) }];
}
