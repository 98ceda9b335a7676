// Where NTFJ commands stand in the text, and how frames and the disassembly name them.
import { itemAt } from '../../languages/common/search';
import { commandOf, Op } from '../../languages/ntfj/commands';
import { labelOf, type Labels } from '../../languages/ntfj/labels';
import {
  commandFrom,
  constantAt,
  type NtfjProgram,
  skipTarget,
  spanOfCommand,
} from '../../languages/ntfj/program';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { SourceMap } from '../roles/source-map';

export function commandSourceMap(program: NtfjProgram, labels: Labels): SourceMap {
  return {
    files: [program.file],
    siteNoun: 'command',
    spanOf: (site) => spanOfCommand(program, site),
    sitesAreLines: false,
    siteBefore(_, offset) {
      const next = commandFrom(program, offset);
      return next > 0 ? next - 1 : undefined;
    },
    sitesIn: () => ({ length: program.ops.length, at: (index) => index }),
    instructionAt(site) {
      const label = labelOf(labels.definitions, site)?.name;
      return {
        bytes: commandOf(itemAt(program.ops, site)).character,
        text: `${site} ${label === undefined ? '' : `<${label}> `}${summarizeWithTarget(program, labels, site)}`,
        label,
      };
    },
  };
}

/** "JUMP → loop", and other commands as they are. */
export function summarizeWithTarget(program: NtfjProgram, labels: Labels, site: number): string {
  const target = labelOf(labels.uses, site);
  return `${summarizeCommand(program, site)}${target ? ` → ${target.name}` : ''}`;
}

/** "BYTE, in the constant 72 'H'". */
export function summarizeCommand(program: NtfjProgram, site: number): string {
  const op = itemAt(program.ops, site);
  const { name } = commandOf(op);
  const constant = constantAt(program, site);
  if (constant) return `${name}, in the constant ${numberAndCharacter(constant.value)}`;
  return op === Op.Peek ? `${name}, on 0 to command ${skipTarget(program, site)}` : name;
}
