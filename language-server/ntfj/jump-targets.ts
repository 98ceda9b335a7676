// The list that Insert Jump offers to pick from.
import { itemAt } from '../../languages/common/search';
import { describePosition, type Span } from '../../languages/common/source';
import { shorten } from '../../languages/common/wording';
import { outermostBytes } from '../../languages/ntfj/constants';
import { indexAndName, type NtfjDocument } from '../../languages/ntfj/document';
import { isUsable, wholeLabel } from '../../languages/ntfj/labels';
import { spanOfCommand } from '../../languages/ntfj/program';
import type { JumpTarget } from '../custom-protocol';

/** The labels, then the commands without the insides of constants and operands, and the end. */
export function jumpTargets(document: NtfjDocument): JumpTarget[] {
  const { program, labels, commands } = document;
  const target = (label: string, span: Span, site: number): JumpTarget => {
    const following = site < commands.length ? shorten(commands.slice(site, site + 21), 20) : 'halts';
    const description = `${describePosition(span)}: ${following}`;
    return { position: span.file.positionAt(span.start), label, description };
  };
  return [
    ...labels.definitions
      .filter(({ name }) => isUsable(labels, name))
      .slice(0, MAX_TARGETS)
      .map((label) => target(label.name, wholeLabel(label), label.site)),
    ...[...sitesOnOffer(document), commands.length].map((site) =>
      target(indexAndName(program, site), spanOfCommand(program, site), site),
    ),
  ];
}

/** A longer list is of no use to pick from. A label reaches any command that it leaves out. */
const MAX_TARGETS = 50_000;

function sitesOnOffer(document: NtfjDocument): number[] {
  const { offsets } = document.program;
  const isInside = new Uint8Array(offsets.length);
  for (const { first, last } of outermostBytes(document)) isInside.fill(1, first + 1, last + 1);
  for (const { first, site } of document.jumps) isInside.fill(1, first + 1, site + 1);
  const sites: number[] = [];
  for (let site = 0; site < offsets.length; site++) if (isInside[site] === 0) sites.push(site);
  if (sites.length <= MAX_TARGETS) return sites;
  const startsWord = (site: number): boolean => offsets[site - 1] !== itemAt(offsets, site) - 1;
  return sites.filter(startsWord).slice(0, MAX_TARGETS);
}
