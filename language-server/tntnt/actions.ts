import type { Diagnostic } from '../../languages/common/diagnostic';
import { applyEdits, type Edit, editsTo } from '../../languages/common/edits';
import { lineBreakOf } from '../../languages/common/layout';
import { itemAt } from '../../languages/common/search';
import { emptySpan, overlaps, SourceFile, type Span, textOf } from '../../languages/common/source';
import { plural, quoted } from '../../languages/common/wording';
import {
  expressionAt,
  type Placed,
  statementAt,
  type TntntDocument,
  tokensOf,
} from '../../languages/tntnt/program-index';
import { expandMacro } from '../../languages/tntnt/rewrite/expand-macro';
import { addParentheses, dropParentheses } from '../../languages/tntnt/rewrite/parentheses';
import type { OpenProgram } from '../../languages/tntnt/rewrite/rename';
import { parseStandalone } from '../../languages/tntnt/standalone';
import type { ProofLine } from '../../languages/tntnt/syntax/tree';
import { printTerm } from '../../languages/tntnt/terms/print';
import { Template } from '../../languages/tntnt/terms/template';
import { equal, type Term } from '../../languages/tntnt/terms/term';
import type { Action } from '../language';
import type { LiveCheck } from './live-check';

export function actions(
  document: TntntDocument,
  check: LiveCheck | undefined,
  range: Span,
  open: readonly OpenProgram[],
): Action[] {
  const fixes = document.index.parse.diagnostics
    .filter(
      ({ code, span }) => code === 'unmatched-paren' && span.file === range.file && overlaps(span, range),
    )
    .slice(0, MAX_FIXED)
    .map((diagnostic) => bracketFix(document, diagnostic));
  const placed = statementAt(document, range.start);
  if (!placed || !('valid' in placed.top) || !placed.top.valid) return fixes;
  const { top } = placed;
  return [
    ...fixes,
    ...(check && top.kind === 'proof' ? missingLines(top, check) : []),
    ...parenthesisActions(document, placed, open),
    ...(top.kind === 'proof' ? macroActions(document, placed, range.start) : []),
  ];
}

const MAX_FIXED = 10;
const MAX_LINE_LENGTH = 10_000;

function bracketFix(document: TntntDocument, fixes: Diagnostic): Action {
  const { span } = fixes;
  // The parser has already worked out where the missing bracket belongs.
  const closer = tokensOf(document).find(
    ({ start, end }) => start === span.start && end === span.end,
  )?.closer;
  const title = closer ? `Add the missing \`${closer.kind}\`` : `Remove this \`${textOf(span)}\``;
  const edit = closer ? { span: closer, text: closer.kind } : { span, text: '' };
  return { title, kind: 'quickfix', fixes, preferred: true, edits: () => [edit] };
}

/** A line with `$c` or `$a` needs other lines on each pass, so fixed ones would mislead. */
function missingLines(line: ProofLine, check: LiveCheck): Action[] {
  const { file, expression } = line;
  if (!expression || check.successOf(line) || !check.wasTried(line)) return [];
  const { usesCounter, usesEach } = check.machine.program.expander.expand(expression);
  if (usesCounter || usesEach) return [];
  const terms = check.explain(line).missingLines;
  const { numerals } = expression;
  const lines = terms.map((term) => printTerm(term, numerals, MAX_LINE_LENGTH));
  // A line may be too long to print whole, or hold a name of digits that would be read as a numeral here.
  const readsBack = (term: Term, at: number): boolean => {
    const vocabulary = { ...check.input.vocabulary, numerals };
    const { form } = parseStandalone(new SourceFile(file.path, itemAt(lines, at)), vocabulary, 'input');
    return form !== undefined && equal(term, new Template(form).termFor(0));
  };
  if (lines.length === 0 || !terms.every(readsBack)) return [];
  const start = file.lineStart(file.positionAt(line.start).line);
  const margin = /^[ \t]*/.exec(file.text.slice(start, line.start))?.[0] ?? '';
  const text = lines.map((each) => margin + each + lineBreakOf(file)).join('');
  const title = `Insert ${lines.length === 1 ? 'the missing line' : `the ${plural(lines.length, 'missing line')}`} of the proof`;
  return [
    { title, kind: 'quickfix', preferred: true, edits: () => [{ span: emptySpan(file, start), text }] },
  ];
}

function parenthesisActions(
  { index, file }: TntntDocument,
  { statement }: Placed,
  open: readonly OpenProgram[],
): Action[] {
  const identity = index.files.identify(file.path);
  const isShared = open.some(
    (other) => other.index !== index && other.index.program.files.some((each) => each.identity === identity),
  );
  const offer = (title: string, edits: Edit[]): Action[] =>
    edits.length > 0
      ? [{ title, kind: 'refactor.rewrite', edits: () => editsTo(file, applyEdits(file.text, edits)) }]
      : [];
  return [
    ...offer('Add the optional parentheses', addParentheses(statement)),
    ...offer('Drop the optional parentheses', dropParentheses(index, statement, isShared)),
  ];
}

function macroActions({ index }: TntntDocument, placed: Placed, offset: number): Action[] {
  const use = expressionAt(placed, offset);
  if (use?.kind !== 'macro' && use?.kind !== 'repeat') return [];
  const title = `Expand ${quoted(use.kind === 'repeat' ? `+${use.head.text}` : use.head.text)}`;
  return [{ title, kind: 'refactor.inline', edits: () => expandMacro(index, placed, use) }];
}
