// Follows sites and positions from a program into an edited version of it, file by file.
import { firstIndexWhere } from '../../languages/common/search';
import { type Position, type SourceFile, type Span, textOf } from '../../languages/common/source';
import type { Debuggee } from '../roles/debuggee';
import { locationsFrom } from '../roles/source-map';
import { type Followed, TextDiff } from './text-diff';

export interface FollowedSite {
  /** The site itself if it `isKept`; otherwise the nearest before where it stood, if there is one. */
  readonly site: number | undefined;
  readonly isKept: boolean;
}

/** A long line is followed by this many of its first characters. */
const SAMPLED_CHARACTERS = 200;

export class ProgramDiff {
  private readonly diffs = new Map<SourceFile, TextDiff>();

  constructor(
    private readonly before: Debuggee,
    private readonly after: Debuggee,
  ) {}

  followSite(site: number): FollowedSite {
    const { sourceMap } = this.before;
    // With nothing before it in its own file, or with that file gone, the search goes on before the include.
    for (let at = site; at >= 0;) {
      const { file } = sourceMap.spanOf(at);
      const followed = this.followInFile(at);
      if (followed.site !== undefined) return { ...followed, isKept: followed.isKept && at === site };
      if (file === sourceMap.files[0]) break;
      while (at >= 0 && sourceMap.spanOf(at).file === file) at--;
    }
    return { site: undefined, isKept: false };
  }

  /** Where a breakpoint goes: with the first character from there to the end of its line that survives. `file` is any version. */
  followPosition(file: SourceFile, position: Position): Position | undefined {
    const edited = this.editedVersionOf(file);
    if (!edited || edited.text === file.text || position.line >= file.lineCount) return undefined;
    const start = file.offsetAt(position);
    const next = nextVisible(file, start);
    const end = file.lineEnd(file.positionAt(next).line);
    const characters = this.followSpan({ file, start: next, end }, edited);
    const followed = characters.find(({ isKept }) => isKept) ?? characters[0];
    return edited.positionAt(nextVisible(edited, followed?.start ?? edited.text.length));
  }

  private followInFile(site: number): FollowedSite {
    const { sourceMap, machine } = this.after;
    const span = this.before.sourceMap.spanOf(site);
    const file = this.editedVersionOf(span.file);
    const characters = file ? this.followSpan(span, file) : [];
    const [first, last] = [characters[0], characters.at(-1)];
    if (!file || !first || !last) return { site: undefined, isKept: false };

    const heir = this.heirOf(file, characters);
    if (heir !== undefined) return { site: heir, isKept: true };
    // A line that was rewritten where it stands is still the same line, and so is a command that the diff gave up on.
    const now = machine.siteCount === this.before.machine.siteCount ? sourceMap.spanOf(site) : undefined;
    const isInPlace = now?.file === file && now.start < last.end && now.end > first.start;
    if (isInPlace && (sourceMap.sitesAreLines || textOf(now) === textOf(span))) return { site, isKept: true };
    // What stands before the gap may be a line whose own end was edited too.
    const reachesLineEnd = sourceMap.sitesAreLines && !first.isKept && first.start > 0;
    const gap = reachesLineEnd ? file.lineEnd(file.positionAt(first.start).line) : first.start;
    return { site: sourceMap.siteBefore(file, gap), isKept: false };
  }

  /** The new site that has the most of these characters, if they make up half of the old site or of the new. */
  private heirOf(file: SourceFile, characters: readonly Followed[]): number | undefined {
    const kept = characters.filter(({ isKept }) => isKept).map(({ start }) => start);
    const countBefore = (offset: number): number =>
      firstIndexWhere(kept.length, (at) => (kept[at] ?? 0) >= offset);
    let best = { site: undefined as number | undefined, share: 0 };
    for (const offset of kept) {
      const location = locationsFrom(this.after.sourceMap, file, offset).next().value;
      if (!location) break;
      const { start, end } = location.span;
      const share = countBefore(end) - countBefore(start);
      if (share > best.share && 2 * share >= Math.min(characters.length, end - start))
        best = { site: location.sites[0], share };
    }
    return best.site;
  }

  private followSpan({ file, start, end }: Span, edited: SourceFile): Followed[] {
    const diff = this.diffs.get(file) ?? new TextDiff(file.text, edited.text);
    this.diffs.set(file, diff);
    const followed: Followed[] = [];
    for (let at = start; at < end && followed.length < SAMPLED_CHARACTERS; at = nextVisible(file, at + 1))
      followed.push(diff.follow(at));
    return followed;
  }

  private editedVersionOf({ path }: SourceFile): SourceFile | undefined {
    return this.after.sourceMap.files.find((file) => file.path === path);
  }
}

/** The first character at or after `offset` that is no white space, or the end. */
function nextVisible({ text }: SourceFile, offset: number): number {
  const visible = /\S/g;
  visible.lastIndex = offset;
  return visible.exec(text)?.index ?? text.length;
}
