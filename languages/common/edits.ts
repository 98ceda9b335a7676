// Replacements of spans of text: applying them, and finding the one between two texts.
import { commonEnds } from './common-ends';
import type { SourceFile, Span } from './source';

export interface Edit {
  readonly span: Span;
  readonly text: string;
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
export function editsTo(file: SourceFile, text: string): Edit[] {
  const old = file.text;
  if (old === text) return [];
  let { head: start, tail } = commonEnds(old, text);
  if (splitsPair(old, start) || splitsPair(text, start)) start--;
  if (tail > 0 && (splitsPair(old, old.length - tail) || splitsPair(text, text.length - tail))) tail--;
  return [{ span: { file, start, end: old.length - tail }, text: text.slice(start, text.length - tail) }];
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}
