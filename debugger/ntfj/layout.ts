import { itemAt } from '../../languages/common/search';
import { commandOf, Op } from '../../languages/ntfj/commands';
import { constantAt, type NtfjProgram, skipTarget, spanOfCommand } from '../../languages/ntfj/program';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Layout } from '../roles/layout';

export function commandLayout(program: NtfjProgram): Layout {
  let allSites: Int32Array | undefined;
  return {
    files: [program.file],
    siteNoun: 'command',
    spanOf: (site) => spanOfCommand(program, site),
    sitesIn: () => (allSites ??= new Int32Array(program.ops.length).map((_, site) => site)),
    instructionAt: (site) => ({
      bytes: commandOf(itemAt(program.ops, site)).character,
      text: `${site} ${describeCommand(program, site)}`,
    }),
  };
}

/** "BYTE, in the constant 72 'H'". */
export function describeCommand(program: NtfjProgram, site: number): string {
  const op = itemAt(program.ops, site);
  const { name } = commandOf(op);
  const constant = constantAt(program, site);
  if (constant) return `${name}, in the constant ${numberAndCharacter(constant.value)}`;
  return op === Op.Peek ? `${name}, on 0 to command ${skipTarget(program, site)}` : name;
}
