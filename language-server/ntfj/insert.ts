import { describePosition } from '../../languages/common/source';
import { shorten } from '../../languages/common/wording';
import { commandFrom, spanOfCommand } from '../../languages/ntfj/program';
import type { JumpTarget } from '../custom-protocol';
import type { Edit } from '../language';
import { spellConstant } from './constants';
import { describeCommand, type NtfjDocument } from './document';
import { MAX_OPERAND, operandFor, rewrite } from './rewrite';

/** Commands that print `text` and leave the stack as it was. */
export function insertText(document: NtfjDocument, offset: number, text: string): Edit[] {
  const commands = Array.from(text, (character) => `${spellConstant(character.codePointAt(0) ?? 0)}*`).join(
    '',
  );
  return rewrite(document, [{ first: commandFrom(document.program, offset), count: 0, commands, offset }]);
}

/** A jump to the first command at or after the offset `target`. */
export function insertJump(document: NtfjDocument, offset: number, target: number): Edit[] {
  const [first, jumpsTo] = [commandFrom(document.program, offset), commandFrom(document.program, target)];
  return rewrite(document, [{ first, count: 0, commands: `${spellConstant(0)}^`, offset, jumpsTo }]);
}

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
