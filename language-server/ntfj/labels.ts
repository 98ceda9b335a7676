// The outline and the completion of NTFJ's labels.
import { indexAndName, type NtfjDocument } from '../../languages/ntfj/document';
import { nameAfterArrow, wholeLabel } from '../../languages/ntfj/labels';
import { commandFrom } from '../../languages/ntfj/program';
import type { Completion, OutlineItem } from '../language';

/** A label's part of the program ends where the next label starts. */
export function labelOutline({ program, labels: { definitions } }: NtfjDocument): OutlineItem[] {
  const { text } = program.file;
  return definitions.map((label, index) => {
    const whole = wholeLabel(label);
    const next = definitions[index + 1];
    const part = text.slice(whole.start, next && wholeLabel(next).start).trimEnd();
    const span = { ...whole, end: whole.start + part.length };
    return {
      name: label.name,
      detail: indexAndName(program, label.site),
      kind: 'label',
      span,
      nameSpan: label.span,
    };
  });
}

/** The labels, after a `^->`. */
export function completeLabel({ program, labels }: NtfjDocument, offset: number): Completion[] {
  const replaces = nameAfterArrow(program, commandFrom(program, offset) - 1);
  if (!replaces || offset < replaces.start || offset > replaces.end) return [];
  return Array.from(labels.byName.values(), ({ name, site }) => {
    return { label: name, kind: 'label', detail: indexAndName(program, site), replaces };
  });
}
