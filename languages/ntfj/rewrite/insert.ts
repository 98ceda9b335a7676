import type { Edit } from '../../common/edits';
import { spellConstant } from '../constants';
import type { NtfjDocument } from '../document';
import { commandFrom } from '../program';
import { rewrite } from './rewrite';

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
