// The hover text of an NTFJ command or label.
import { itemAt } from '../../languages/common/search';
import { describePosition } from '../../languages/common/source';
import { plural, quoted } from '../../languages/common/wording';
import { commandOf, Op } from '../../languages/ntfj/commands';
import { jumpAt } from '../../languages/ntfj/constants';
import { commandAt, indexAndName, type NtfjDocument, spanOfCommands } from '../../languages/ntfj/document';
import { idiomAt } from '../../languages/ntfj/idioms';
import { type Label, labelAt, labelOf } from '../../languages/ntfj/labels';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Hover } from '../language';

export function ntfjHover(document: NtfjDocument, offset: number): Hover | undefined {
  const label = labelAt(document.labels, offset);
  if (label) return labelHover(document, label);
  const site = commandAt(document, offset);
  if (site === undefined) return undefined;
  const { name, stackEffect, effect } = commandOf(itemAt(document.program.ops, site));
  const idiom = idiomAt(document, site);
  const byte = document.bytes.findLast(({ first, last }) => first <= site && site <= last);
  const prose = [
    `${name}, command ${site}. Stack: \`${stackEffect}\``,
    effect,
    byte && `Part of the constant ${byte.value > 0xff ? '' : 'byte '}${numberAndCharacter(byte.value)}.`,
    idiom && `Part of the idiom \`${idiom.commands}\`: ${idiom.meaning}.`,
    destination(document, site),
  ];
  return { span: spanOfCommands(document, site), prose: prose.filter((line) => line !== undefined) };
}

function labelHover(document: NtfjDocument, { name, span }: Label): Hover {
  const { program, labels } = document;
  const site = labels.byName.get(name)?.site;
  if (site === undefined) return { span, prose: [`The label ${quoted(name)} is not defined.`] };
  const place =
    site < program.ops.length
      ? `command ${indexAndName(program, site)}, at ${describePosition(spanOfCommands(document, site))}`
      : 'the end, where the program halts';
  const jumps = plural(labels.uses.filter((use) => use.name === name).length, 'jump');
  return { span, prose: [`The label ${quoted(name)} names ${place}.`, `It is used by ${jumps}.`] };
}

function destination(document: NtfjDocument, site: number): string | undefined {
  const { program } = document;
  const placeOf = (other: number): string => describePosition(spanOfCommands(document, other));
  if (program.ops[site] === Op.Peek) {
    const closer = itemAt(program.closers, site);
    return closer < program.ops.length
      ? `On 0 it skips past the \`)\` at ${placeOf(closer)}.`
      : 'No `)` follows, so on 0 the program halts.';
  }
  if (program.ops[site] !== Op.Jump) return undefined;
  const target = jumpAt(document, site)?.target;
  if (target === undefined && labelOf(document.labels.uses, site)) return 'Its operand is yet to be written.';
  if (target === undefined) return 'Its target is computed as the program runs.';
  if (target === program.ops.length) return 'It jumps past the end, which halts.';
  return `It jumps to command ${indexAndName(program, target)}, at ${placeOf(target)}.`;
}
