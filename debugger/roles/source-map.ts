// The role that maps sites to places in the text, and the searches from a place to its sites.
import { UserError } from '../../languages/common/errors';
import { firstIndexWhere } from '../../languages/common/search';
import type { Position, SourceFile, Span } from '../../languages/common/source';

export interface SourceMap {
  /** The program's own file first. */
  readonly files: readonly SourceFile[];
  /** "command" or "proof line". */
  readonly siteNoun: string;
  /** Each site has a line to itself. Then a cursor anywhere on the line is on it, and it stays the same site when edited. */
  readonly sitesAreLines: boolean;
  spanOf(site: number): Span;
  /** The last site that ends at or before `offset`. An include stands for the sites that it brings in. */
  siteBefore(file: SourceFile, offset: number): number | undefined;
  /** The sites that stand in `file`, in the order of its text. */
  sitesIn(file: SourceFile): { readonly length: number; at(index: number): number };
  /** An include on this line, with the first site that it brings in. */
  includeOn?(file: SourceFile, line: number): SourceLocation | undefined;
  /** One row of the Disassembly view, in a language that has one. */
  instructionAt?(site: number): { readonly bytes: string; readonly text: string; readonly label?: string };
}

export interface SourceLocation {
  readonly span: Span;
  /** More than one when the file is included more than once. */
  readonly sites: readonly number[];
}

/** The places in `file` where a step can start, from the one at or after `offset`. */
export function* locationsFrom(
  sourceMap: SourceMap,
  file: SourceFile,
  offset: number,
): Generator<SourceLocation, undefined> {
  const sites = sourceMap.sitesIn(file);
  const spanAt = (index: number): Span => sourceMap.spanOf(sites.at(index));
  for (
    let index = firstIndexWhere(sites.length, (each) => spanAt(each).end > offset);
    index < sites.length;
  ) {
    const span = spanAt(index);
    const here: number[] = [];
    while (index < sites.length && spanAt(index).start === span.start) here.push(sites.at(index++));
    yield { span, sites: here };
  }
}

/** The site with its copies. */
export function locationOfSite(sourceMap: SourceMap, site: number): SourceLocation {
  const span = sourceMap.spanOf(site);
  return locationsFrom(sourceMap, span.file, span.start).next().value ?? { span, sites: [site] };
}

/** Throws a `UserError` when nothing runs at or after `position`. */
export function locationAt(sourceMap: SourceMap, file: SourceFile, position: Position): SourceLocation {
  const location =
    position.line < file.lineCount
      ? locationsFrom(sourceMap, file, file.offsetAt(position)).next().value
      : undefined;
  if (!location) throw new UserError(`There is no ${sourceMap.siteNoun} here or further down.`);
  return location;
}

/** Where Jump to Cursor goes. A cursor after the last command of a line means that line, not the next. */
export function jumpLocation(
  sourceMap: SourceMap,
  file: SourceFile,
  position: Position,
): SourceLocation | undefined {
  if (position.line >= file.lineCount) return undefined;
  const here = locationsFrom(sourceMap, file, file.offsetAt(position)).next().value;
  if (here && here.span.start <= file.lineEnd(position.line)) return here;
  return locationsFrom(sourceMap, file, file.lineStart(position.line)).next().value;
}

/** One line can hold millions of commands, and an editor draws only its start. */
const MAX_COUNTED = 2 ** 16;

export interface SiteCount {
  readonly count: number;
  readonly isPassed?: true;
}

/** What starts between two offsets, with its count. Neighbours with equal counts and only spaces between are one span. */
export function* countedSpans(
  sourceMap: SourceMap,
  countOf: (sites: readonly number[]) => SiteCount,
  file: SourceFile,
  first: number,
  last: number,
): Generator<SiteCount & { span: Span }> {
  let counted = 0;
  let open: (SiteCount & { span: Span }) | undefined;
  for (const { span, sites } of locationsFrom(sourceMap, file, first)) {
    if (span.start > last || counted++ === MAX_COUNTED) break;
    const { count, isPassed } = countOf(sites);
    const isAlike = open?.count === count && open.isPassed === isPassed;
    if (open && isAlike && /^ *$/.test(file.text.slice(open.span.end, span.start))) {
      open = { ...open, span: { file, start: open.span.start, end: span.end } };
    } else {
      if (open) yield open;
      open = { span, count, isPassed };
    }
  }
  if (open) yield open;
}
