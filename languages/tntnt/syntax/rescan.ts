// Incremental lexing: scans only the lines between the common start and the common end of two versions of a file. It
// scans the whole file if a `[...]` crosses the edge of those lines.
import { commonEnds } from '../../common/common-ends';
import { LIMITS } from '../../common/limits';
import { firstIndexWhere, itemAt } from '../../common/search';
import { type SourceFile, type Span, textOf } from '../../common/source';
import { scan } from './brackets';
import type { Lexed } from './lexer';
import type { Token } from './tokens';

/** What `scan(file)` gives, but reading only the lines that differ from `oldText`. It moves the other tokens over. */
export function rescan(old: Lexed, oldText: string, file: SourceFile): Lexed {
  if (old.diagnostics.length >= LIMITS.diagnostics) return scan(file);
  const { text } = file;
  const { head, tail } = commonEnds(oldText, text);
  let from = head;
  while (from > 0 && !isLineBreak(text[from - 1])) from--;
  let to = text.length - tail;
  while (to < text.length && !isLineBreak(text[to++]));
  const shift = text.length - oldText.length;
  const [oldTo, reachesEnd] = [to - shift, to === text.length];

  // Only square brackets tie one line to another.
  const fresh = scan(file, from, to);
  const crosses = ({ kind, start, closer }: Token): boolean =>
    kind === '[' &&
    closer !== undefined &&
    [from, oldTo].some((edge) => start < edge && closer.start >= edge);
  const isTied = oldText.includes('[') && old.tokens.some(crosses);
  if (
    isTied ||
    fresh.diagnostics.length >= LIMITS.diagnostics ||
    fresh.diagnostics.some(({ span }) => /^[[\]]$/.test(textOf(span)))
  )
    return scan(file);

  const around = <Item>(items: readonly Item[], spanOf: (item: Item) => Span): [Item[], Item[]] => [
    items.filter((item) => spanOf(item).start < from),
    items.filter((item) => spanOf(item).start >= oldTo && !reachesEnd),
  ];
  const moved = ({ start, end }: Span, by: number): Span => ({ file, start: start + by, end: end + by });
  const [commentsBefore, commentsAfter] = around(old.comments, (span) => span);
  const [errorsBefore, errorsAfter] = around(old.diagnostics, ({ span }) => span);
  const firstFrom = (offset: number): number =>
    firstIndexWhere(old.tokens.length, (index) => itemAt(old.tokens, index).start >= offset);
  const before = old.tokens.slice(0, firstFrom(from));
  const after = reachesEnd ? [] : old.tokens.slice(firstFrom(oldTo));
  moveTokens(before, file, 0);
  moveTokens(after, file, shift);
  return {
    // A scan ends its tokens with a newline of its own, which belongs only at the end of the file.
    tokens: before.concat(reachesEnd ? fresh.tokens : fresh.tokens.slice(0, -1), after),
    comments: commentsBefore
      .map((span) => moved(span, 0))
      .concat(
        fresh.comments,
        commentsAfter.map((span) => moved(span, shift)),
      ),
    diagnostics: [
      ...errorsBefore.map((error) => ({ ...error, span: moved(error.span, 0) })),
      ...fresh.diagnostics,
      ...errorsAfter.map((error) => ({ ...error, span: moved(error.span, shift) })),
    ],
  };
}

/** Changes a span in place. Making new tokens and trees for a large file takes several times as long. */
export function move(
  span: { -readonly [Key in keyof Span]: Span[Key] },
  file: SourceFile,
  shift: number,
): void {
  span.file = file;
  span.start += shift;
  span.end += shift;
}

function moveTokens(tokens: readonly Token[], file: SourceFile, shift: number): void {
  for (const token of tokens) {
    move(token, file, shift);
    if (token.parts.length > 0) moveTokens(token.parts, file, shift);
  }
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}
