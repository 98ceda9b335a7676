// Maps the lines of the text that a run has to those that the editor shows now, and back, by a diff.
import { diffArrays } from 'diff';
import type { SourceFile } from '../../languages/common/source';

/** Past this many changed lines, the whole file counts as changed. */
const MOST_CHANGES = 2000;

interface Hunk {
  /** Where it starts and how many lines it has, in the run's text and in the editor's. */
  readonly ran: readonly [number, number];
  readonly shown: readonly [number, number];
  readonly isSame: boolean;
}

export class LineMap {
  private readonly hunks: Hunk[] = [];

  constructor(
    ran: SourceFile,
    readonly shown: SourceFile,
  ) {
    const [before, after] = [linesOf(ran), linesOf(shown)];
    const changes = diffArrays(before, after, { maxEditLength: MOST_CHANGES });
    if (!changes) this.hunks.push({ ran: [0, before.length], shown: [0, after.length], isSame: false });
    let [ranLine, shownLine] = [0, 0];
    for (const { added, removed, count } of changes ?? []) {
      const isSame = !added && !removed;
      const joined = !isSame && this.hunks.at(-1)?.isSame === false ? this.hunks.pop() : undefined;
      const [ranStart, shownStart] = [joined?.ran[0] ?? ranLine, joined?.shown[0] ?? shownLine];
      ranLine += added ? 0 : count;
      shownLine += removed ? 0 : count;
      this.hunks.push({
        ran: [ranStart, ranLine - ranStart],
        shown: [shownStart, shownLine - shownStart],
        isSame,
      });
    }
  }

  /** Undefined for a line that the run does not have. One that was rewritten stands for the line that it replaced. */
  toRun(line: number): { line: number; isSame: boolean } | undefined {
    const hunk = this.hunks.find(({ shown: [start, length] }) => line < start + length);
    const offset = line - (hunk?.shown[0] ?? 0);
    return hunk && offset < hunk.ran[1] ? { line: hunk.ran[0] + offset, isSame: hunk.isSame } : undefined;
  }

  /** For a line that was deleted, the nearest. */
  toShown(line: number): number {
    const hunk = this.hunks.find(({ ran: [start, length] }) => line < start + length);
    return hunk ? hunk.shown[0] + Math.max(0, Math.min(line - hunk.ran[0], hunk.shown[1] - 1)) : line;
  }
}

function linesOf(file: SourceFile): string[] {
  return Array.from({ length: file.lineCount }, (_, line) => file.lineText(line));
}
