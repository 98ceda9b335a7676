// NTFJ's semantic tokens.
import { firstIndexWhere, itemAt } from '../../languages/common/search';
import type { Span } from '../../languages/common/source';
import { commandOf } from '../../languages/ntfj/commands';
import type { NtfjDocument } from '../../languages/ntfj/document';
import { type Label, wholeLabel } from '../../languages/ntfj/labels';
import { commandFrom } from '../../languages/ntfj/program';
import type { RoleSpan } from '../language';

type Role = RoleSpan['role'];

/** Commands by kind, labels and comments. Neighbouring commands of one kind are one span. */
export function ntfjRoles({ program, labels }: NtfjDocument, range: Span): RoleSpan[] {
  const { file, offsets, ops } = program;
  const spans: RoleSpan[] = [];
  const add = (start: number, end: number, role: Role, isDefinition = false): void => {
    spans.push({ span: { file, start, end }, role, isDefinition, isBuiltIn: false });
  };
  const addComments = (start: number, end: number): void => {
    for (const { 0: words, index } of file.text.slice(start, end).matchAll(/\S(?:[^\r\n]*\S)?/g))
      add(start + index, start + index + words.length, 'comment');
  };

  const past = commandFrom(program, range.end);
  for (let site = commandFrom(program, range.start); site <= past && spans.length < MAX_ROLES; site++) {
    let start = (offsets[site - 1] ?? -1) + 1;
    const end = offsets[site] ?? file.text.length;
    if (start < end) {
      for (const label of [...allOf(labels.uses, site - 1), ...allOf(labels.definitions, site)]) {
        const whole = wholeLabel(label);
        addComments(start, whole.start);
        add(whole.start, whole.end, 'function', label.site === site);
        start = whole.end;
      }
      addComments(start, end);
    }
    if (site === past) break;
    const role = roleOf(commandOf(itemAt(ops, site)).character);
    const previous = spans.at(-1);
    const joins = previous?.role === role && previous.span.end === end;
    if (joins) spans.pop();
    add(joins ? previous.span.start : end, end + 1, role);
  }
  return spans.filter(({ span }) => span.end > range.start && span.start < range.end);
}

/** A file within the size limit can have eight million, more than an editor takes. */
const MAX_ROLES = 500_000;

/** The token type of a command. None gets `function`, which is kept for labels. */
function roleOf(command: string): Role {
  if ('~#@'.includes(command)) return 'number';
  if ('^()'.includes(command)) return 'keyword';
  if ('*`'.includes(command)) return 'string';
  return command === '|' ? 'operator' : 'variable';
}

function allOf(labels: readonly Label[], site: number): readonly Label[] {
  const from = (least: number): number =>
    firstIndexWhere(labels.length, (at) => itemAt(labels, at).site >= least);
  return labels.slice(from(site), from(site + 1));
}
