import { describePosition } from '../../languages/common/source';
import { shorten } from '../../languages/common/wording';
import { describeCommand, type NtfjDocument } from '../../languages/ntfj/document';
import { spanOfCommand } from '../../languages/ntfj/program';
import { MAX_OPERAND, operandFor } from '../../languages/ntfj/rewrite/rewrite';
import type { JumpTarget } from '../custom-protocol';

/** The commands that a byte can reach, without the insides of constants, and the end. */
export function jumpTargets({ program, bytes, commands }: NtfjDocument): JumpTarget[] {
  const near = bytes.filter(({ first }) => first <= MAX_OPERAND);
  return Array.from({ length: Math.min(commands.length, MAX_OPERAND) + 1 }, (_, site) => site)
    .filter((site) => !near.some(({ first, last }) => first < site && site <= last))
    .filter((site) => operandFor(program, site) <= MAX_OPERAND)
    .map((site) => {
      const span = spanOfCommand(program, site);
      const following = site < commands.length ? shorten(commands.slice(site, site + 21), 20) : 'halts';
      return {
        position: span.file.positionAt(span.start),
        label: describeCommand(program, site),
        description: `${describePosition(span)}: ${following}`,
      };
    });
}
