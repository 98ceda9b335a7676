import { UserError } from '../../languages/common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../../languages/common/limits';
import { describeLine } from '../../languages/common/source';
import { explain, explainLine } from '../../languages/tntnt/explain/why';
import { type TntntMachine, wasSkipped } from '../../languages/tntnt/machine';
import type { LanguageCommand } from '../roles/debuggee';
import type { ExpressionReader } from './patterns';

export function proofCommands(machine: TntntMachine, reader: ExpressionReader): LanguageCommand[] {
  return [
    {
      name: 'assume',
      usage: 'assume EXPRESSION',
      help: 'Makes it a theorem without a proof.',
      perform(argument, edit) {
        const { term, learn } = reader.term(argument);
        const text = machine.print(term, 200);
        const known = machine.theorems.find(term);
        if (known && known.lastStep === undefined) return `${text} is a theorem already.`;
        if (machine.theorems.size >= LIMITS.theorems) throw new UserError(LIMIT_MESSAGES.theorems);
        if (machine.end === 'halted') throw new UserError('The program has halted. Step back first.');
        const apply = (): void => {
          machine.assume(term);
        };
        edit({ apply });
        learn();
        return `${text} is assumed.`;
      },
    },
    {
      name: 'why',
      usage: 'why [EXPRESSION]',
      help: 'Says why it is a theorem, or what came closest. Alone: the line just skipped, else the next line.',
      perform(argument) {
        if (argument !== '') return explain(reader.term(argument).term, machine).message;
        const { site, loop } = machine.lastStep && wasSkipped(machine.lastStep) ? machine.lastStep : machine;
        return `On ${describeLine(machine.spanOf(site), machine.program.file)}: ${explainLine(site, machine, loop).message}`;
      },
    },
  ];
}
