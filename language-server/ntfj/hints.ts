import { itemAt } from '../../languages/common/search';
import { type Span, touches } from '../../languages/common/source';
import { describeCommand, type NtfjDocument } from '../../languages/ntfj/document';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Settings } from '../custom-protocol';
import type { Hint } from '../language';

export function hints(
  { program, bytes, jumps }: NtfjDocument,
  range: Span,
  wanted: Settings['ntfj']['inlayHints'],
): Hint[] {
  const after = (site: number): number => itemAt(program.offsets, site) + 1;
  const ofBytes = (wanted.constants ? bytes : [])
    .filter(({ last }) => touches(range, after(last)))
    .slice(0, MAX_HINTS)
    .map(({ last, value }) => ({ offset: after(last), label: numberAndCharacter(value) }));
  const ofJumps = (wanted.jumps ? jumps : [])
    .filter(({ site }) => touches(range, after(site)))
    .slice(0, MAX_HINTS)
    .map(({ site, target }) => ({ offset: after(site), label: `→ ${describeCommand(program, target)}` }));
  return [...ofBytes, ...ofJumps].sort((a, b) => a.offset - b.offset);
}

/** Editors ask for whole lines, and one line can hold millions of commands. */
const MAX_HINTS = 50_000;
