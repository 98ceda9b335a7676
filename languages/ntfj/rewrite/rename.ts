// Renames an NTFJ label.
import { applyEdits, type Edit, editsTo } from '../../common/edits';
import { UserError } from '../../common/errors';
import { quoted } from '../../common/wording';
import type { NtfjDocument } from '../document';
import { endOfName, type Label, labelAt, labelsNamed } from '../labels';
import { planToKeep, retargetText } from './retarget';

export function labelToRename({ labels }: NtfjDocument, offset: number): Label {
  const label = labelAt(labels, offset);
  if (!label) throw new UserError('Only a label can be renamed.');
  return label;
}

/** Throws a `UserError` for what is no name, or is another label's. */
export function renameLabel(document: NtfjDocument, offset: number, newName: string): Edit[] {
  const { labels, program } = document;
  const { name } = labelToRename(document, offset);
  if (newName === '' || endOfName(newName, 0) < newName.length)
    throw new UserError("A label's name is letters, digits, `_` and `-`.");
  const normal = newName.normalize('NFC');
  if (normal !== name && labelsNamed(labels, normal).length > 0)
    throw new UserError(`The name ${quoted(newName)} is in use.`);

  const named = labelsNamed(labels, name);
  const edits = named.map(({ span }) => ({ span, text: newName }));
  if (program.dialect === 'spec' || named.every(({ span }) => span.end - span.start === newName.length))
    return edits;
  // In the `original` dialect a jump counts the characters of a name too.
  const text = applyEdits(program.file.text, edits);
  return editsTo(program.file, retargetText(planToKeep(document), text, { hasMoved: true }));
}
