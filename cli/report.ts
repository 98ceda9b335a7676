import { type Diagnostic, formatDiagnostic } from '../languages/common/diagnostic';
import { rangeOf, type Span } from '../languages/common/source';
import { visible } from '../languages/common/wording';

export interface JsonDiagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: string;
  readonly code: string;
  readonly message: string;
}

export function toJson({ span, severity, code, message }: Diagnostic): JsonDiagnostic {
  const { start, end } = rangeOf(span);
  const [line, column, endLine, endColumn] = [
    start.line + 1,
    start.character + 1,
    end.line + 1,
    end.character + 1,
  ];
  return { file: span.file.path, line, column, endLine, endColumn, severity, code, message };
}

export function withExcerpt(diagnostic: Diagnostic): string {
  return `${visible(formatDiagnostic(diagnostic))}\n${excerpt(diagnostic.span)}`;
}

/** `file:line:column: message`, then the source line and a caret. */
export function noteAt(span: Span, message: string): string {
  return `${placeOf(span)}: ${message}\n${excerpt(span)}`;
}

export function placeOf({ file, start }: Span): string {
  const { line, character } = file.positionAt(start);
  return `${visible(file.path)}:${line + 1}:${character + 1}`;
}

/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 60;

function excerpt({ file, start, end }: Span): string {
  const { line } = file.positionAt(start);
  const [lineStart, lineEnd] = [file.lineStart(line), file.lineEnd(line)];
  if (lineStart === lineEnd) return '';
  const from = Math.max(lineStart, start - CONTEXT);
  const to = Math.min(lineEnd, start + CONTEXT);
  const shown = (first: number, last: number): string =>
    visible(file.text.slice(first, last).replaceAll('\t', ' '));
  const lead = from > lineStart ? '…' : '';
  const indent = ' '.repeat(widthOf(lead + shown(from, start)));
  const carets = '^'.repeat(Math.max(1, widthOf(shown(start, Math.min(end, to)))));
  return `  ${lead}${shown(from, to)}${to < lineEnd ? '…' : ''}\n  ${indent}${carets}\n`;
}

const TWO_CELLS =
  /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;

/** In terminal cells. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += /[\p{M}\p{Cf}]/u.test(character) ? 0 : TWO_CELLS.test(character) ? 2 : 1;
  return width;
}
