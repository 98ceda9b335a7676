// The Disassembly view: one row for each command.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import { addressOfSite, siteOfAddress } from '../protocol/addresses';
import type { Handlers } from '../protocol/messages';
import type { AdapterSession } from '../session/session';

const MAX_INSTRUCTIONS = 100_000;

export function disassemblyHandlers(session: AdapterSession): Handlers<'disassemble'> {
  return {
    disassemble({ memoryReference, offset, instructionOffset, instructionCount }) {
      const { sourceMap, machine } = session.execution.debuggee;
      if (!sourceMap.instructionAt) throw new UserError('Only an NTFJ program has a disassembly.');
      if (instructionCount > MAX_INSTRUCTIONS)
        throw new UserError('Ask for at most 100,000 instructions at once.');

      const first = siteOfAddress(memoryReference) + (offset ?? 0) + (instructionOffset ?? 0);
      const instructions = Array.from(
        { length: instructionCount },
        (_, index): DebugProtocol.DisassembledInstruction => {
          const site = first + index;
          const found = site >= 0 && site < machine.siteCount ? sourceMap.instructionAt?.(site) : undefined;
          // VS Code counts on a row for every place that it asks for, but leaves out one whose address it cannot read.
          const nowhere = session.client.isVsCode ? 'none' : addressOfSite(Math.max(-1, site));
          if (!found) return { address: nowhere, instruction: '', presentationHint: 'invalid' };
          const { source, ...range } = session.client.placeOf(machine.spanOf(site));
          return {
            address: addressOfSite(site),
            instructionBytes: found.bytes,
            instruction: found.text,
            symbol: found.label,
            location: source,
            ...range,
          };
        },
      );
      return { instructions };
    },
  };
}
