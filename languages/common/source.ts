// A file's text, and places in it: offsets, spans, and lines and columns.
import { firstIndexWhere } from './search';

/** Both counted from 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** The text from `start` up to, but without, `end`. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export class SourceFile {
  private knownLineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  get lineCount(): number {
    return this.lineStarts.length;
  }

  positionAt(offset: number): Position {
    const starts = this.lineStarts;
    const line = Math.max(0, firstIndexWhere(starts.length, (index) => this.lineStart(index) > offset) - 1);
    return { line, character: offset - this.lineStart(line) };
  }

  /** A position past the end of its line, or of the file, is taken as that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    return Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    return this.lineStarts[line] ?? this.text.length;
  }

  /** The offset of the line's line break. */
  lineEnd(line: number): number {
    const next = this.lineStarts[line + 1];
    if (next === undefined) return this.text.length;
    return next >= 2 && this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  private get lineStarts(): number[] {
    if (this.knownLineStarts) return this.knownLineStarts;
    const starts = [0];
    for (const lineBreak = /\r\n?|\n/g; lineBreak.test(this.text);) starts.push(lineBreak.lastIndex);
    return (this.knownLineStarts = starts);
  }
}

export function rangeOf({ file, start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** A cursor at either end of a span is on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function emptySpan(file: SourceFile, offset: number): Span {
  return { file, start: offset, end: offset };
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** "line 3", with the file's name when the reader is looking at another file. */
export function describeLine(span: Span, seenFrom: SourceFile): string {
  const line = `line ${span.file.positionAt(span.start).line + 1}`;
  return span.file.path === seenFrom.path ? line : `${line} of ${fileName(span.file.path)}`;
}

/** "line 3, column 7". */
export function describePosition(span: Span): string {
  const { line, character } = span.file.positionAt(span.start);
  return `line ${line + 1}, column ${character + 1}`;
}
