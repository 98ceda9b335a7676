import type { Span } from '../languages/common/source';
import { commonEnds } from '../languages/common/common-ends';
import type { Edit } from './language';

/** A cursor at either end of a span is on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function emptySpan(file: Span['file'], offset: number): Span {
  return { file, start: offset, end: offset };
}

/** The edits must not overlap. Those that insert at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

/** One edit from the first difference to the last, or none. */
export function editsTo(file: Span['file'], text: string): Edit[] {
  const old = file.text;
  if (old === text) return [];
  let { head: start, tail } = commonEnds(old, text);
  if (splitsPair(old, start) || splitsPair(text, start)) start--;
  if (tail > 0 && (splitsPair(old, old.length - tail) || splitsPair(text, text.length - tail))) tail--;
  return [{ span: { file, start, end: old.length - tail }, text: text.slice(start, text.length - tail) }];
}

/** The protocol has no position inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}
