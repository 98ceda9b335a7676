// The editor's Insert Text and Insert Jump.
import type { Edit } from '../../common/edits';
import { spellConstant } from '../constants';
import type { NtfjDocument } from '../document';
import { isUsable, wholeLabel } from '../labels';
import { commandFrom } from '../program';
import { planToLink } from './retarget';
import { type CommandChange, changeCommands } from './change';

/** Commands that print `text` and leave the stack as it was. */
export function insertText(document: NtfjDocument, offset: number, text: string): Edit[] {
  const prints = Array.from(text, (character) => `${spellConstant(character.codePointAt(0) ?? 0)}*`);
  return insert(document, offset, { commands: prints.join('') });
}

/** A jump to the label that starts at the offset `target`, or else to the first command at or after it. */
export function insertJump(document: NtfjDocument, offset: number, target: number): Edit[] {
  const { program, labels } = document;
  const name = labels.definitions.find((label) => wholeLabel(label).start === target)?.name;
  return name !== undefined && isUsable(labels, name)
    ? insert(document, offset, { commands: '~^', jumpsTo: name })
    : insert(document, offset, { commands: `${spellConstant(0)}^`, jumpsTo: commandFrom(program, target) });
}

/** An insertion also links. Commands put after `<a>` become what `a` names, so a jump to it must follow the label, not its old target. */
function insert(
  document: NtfjDocument,
  offset: number,
  what: Pick<CommandChange, 'commands' | 'jumpsTo'>,
): Edit[] {
  const change = { ...what, first: commandFrom(document.program, offset), count: 0, offset };
  return changeCommands(document, [change], planToLink(document));
}
