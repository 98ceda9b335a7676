// The last stage of both formatters: blank lines, the column of comments, and line ends.
import type { SourceFile } from './source';

export interface LaidOutLine {
  /** With its indentation. */
  readonly code: string;
  /** What follows the code. A comment on a line of its own is passed as `code`. */
  readonly comment: string;
}

/** Lines up the comments of each paragraph, keeps one blank line between paragraphs, and ends the last line. */
export function joinLines(lines: readonly LaidOutLine[], file: SourceFile): string {
  const paragraphs: LaidOutLine[][] = [[]];
  for (const line of lines) {
    if (line.code === '') paragraphs.push([]);
    else paragraphs.at(-1)?.push(line);
  }
  const lineBreak = lineBreakOf(file);
  return paragraphs
    .filter((paragraph) => paragraph.length > 0)
    .map((paragraph) => alignComments(paragraph).join(lineBreak) + lineBreak)
    .join(lineBreak);
}

export function lineBreakOf({ text }: SourceFile): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** One long line should not push every other comment out of sight. */
const WIDEST_ALIGNED = 60;

function alignComments(lines: readonly LaidOutLine[]): string[] {
  const column = lines
    .map(({ code, comment }) => (comment === '' ? 0 : widthOf(code)))
    .reduce((widest, width) => (width > WIDEST_ALIGNED ? widest : Math.max(widest, width)), 0);
  return lines.map(({ code, comment }) =>
    comment === '' ? code : `${code}${' '.repeat(Math.max(0, column - widthOf(code)))}  ${comment}`,
  );
}

function widthOf(code: string): number {
  return code.replaceAll('\t', '    ').normalize('NFC').length;
}
