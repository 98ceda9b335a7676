import { UserError } from '../../languages/common/errors';
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import type { Position, SourceFile, Span } from '../../languages/common/source';
import type { Target } from '../target';

export interface Location {
  readonly span: Span;
  /** More than one when the file is included more than once. */
  readonly sites: readonly number[];
}

/** The places in `file` where a step can start, from the one at or after `offset`. */
export function* locationsFrom(
  target: Target,
  file: SourceFile,
  offset: number,
): Generator<Location, undefined> {
  const sites = target.sitesIn(file);
  const spanAt = (index: number): Span => target.run.machine.spanOf(itemAt(sites, index));
  for (
    let index = firstIndexWhere(sites.length, (each) => spanAt(each).end > offset);
    index < sites.length;
  ) {
    const span = spanAt(index);
    const here: number[] = [];
    while (index < sites.length && spanAt(index).start === span.start) here.push(itemAt(sites, index++));
    yield { span, sites: here };
  }
}

/** Throws a `UserError` when nothing runs at or after `position`. */
export function locationAt(target: Target, file: SourceFile, position: Position): Location {
  const location =
    position.line < file.lineCount
      ? locationsFrom(target, file, file.offsetAt(position)).next().value
      : undefined;
  if (!location) throw new UserError(`There is no ${target.siteNoun} here or further down.`);
  return location;
}
