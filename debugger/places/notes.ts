// What the user is told when a place could not be reached, and another stands in.
import { describeLine, describePosition } from '../../languages/common/source';
import { itemAt } from '../../languages/common/search';
import { plural } from '../../languages/common/wording';
import type { RunProfile } from '../questions/run-profile';
import type { SourceMap } from '../roles/source-map';
import type { FoundVisit } from './find-visit';

/** "never runs", or "does not run in the first 1,000 steps" of a run that goes on. */
export function neverRuns({ isFinal, steps }: RunProfile): string {
  return isFinal ? 'never runs' : `does not run in the first ${plural(steps, 'step')}`;
}

export function describeStandIn(found: FoundVisit | undefined, { files, sitesAreLines }: SourceMap): string {
  if (!found) return 'Nothing before it runs, so this is the start of the run.';
  const { span } = found.location;
  const where = sitesAreLines ? describeLine(span, itemAt(files, 0)) : describePosition(span);
  return `This is the nearest one before it that runs, on ${where}.`;
}
