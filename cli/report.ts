// Prints a diagnostic as a compiler does: its place, its message, the source line and a caret.
import type { Diagnostic } from '../languages/common/diagnostic';
import type { Span } from '../languages/common/source';
import { plural, visible } from '../languages/common/wording';
import { type Colour, paint } from './colour';
import { write } from './streams';

const MOST_LISTED = 100;

/** Writes the first 100 diagnostics to standard error. `advice` follows the count of the others. */
export async function listDiagnostics(
  diagnostics: readonly Diagnostic<string>[],
  advice = '',
): Promise<void> {
  if (diagnostics.length === 0) return;
  const more = diagnostics.length - MOST_LISTED;
  const rest = more > 0 ? `…and ${plural(more, 'other')}.${advice}\n` : '';
  const listed = diagnostics.slice(0, MOST_LISTED).map((each) => withExcerpt(each, process.stderr));
  await write(process.stderr, listed.join('') + rest);
}

/** `stream` is where the text will be written, which decides on colour. */
export function withExcerpt(diagnostic: Diagnostic<string>, stream: NodeJS.WriteStream): string {
  const { span, severity, message, code } = diagnostic;
  const colour = COLOURS[severity];
  const text = `${paint(`${severity}:`, colour, stream)} ${visible(message)} ${paint(`[${code}]`, 'dim', stream)}`;
  return noteAt(span, text, stream, colour);
}

/** `file:line:column: message`, then the source line and a caret. */
export function noteAt(
  span: Span,
  message: string,
  stream: NodeJS.WriteStream,
  colour: Colour = 'yellow',
): string {
  return `${paint(`${placeOf(span)}:`, 'bold', stream)} ${message}\n${excerpt(span, (carets) => paint(carets, colour, stream))}`;
}

const COLOURS = { error: 'red', warning: 'yellow', information: 'cyan', hint: 'cyan' } as const;

export function placeOf({ file, start }: Span): string {
  const { line, character } = file.positionAt(start);
  return `${visible(file.path)}:${line + 1}:${character + 1}`;
}

/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 60;

function excerpt({ file, start, end }: Span, painted: (carets: string) => string): string {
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
  return `  ${lead}${shown(from, to)}${to < lineEnd ? '…' : ''}\n  ${indent}${painted(carets)}\n`;
}

const TWO_CELLS =
  /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;

/** The width of a text in terminal cells. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += /[\p{M}\p{Cf}]/u.test(character) ? 0 : TWO_CELLS.test(character) ? 2 : 1;
  return width;
}
