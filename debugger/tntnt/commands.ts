// TNTNT's console command `assume`.
import { UserError } from '../../languages/common/errors';
import { LIMIT_MESSAGES, LIMITS } from '../../languages/common/limits';
import type { TntntMachine } from '../../languages/tntnt/machine';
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
        const apply = (edited: TntntMachine): void => {
          edited.assume(term);
        };
        edit({ apply });
        learn();
        return `${text} is assumed.`;
      },
    },
  ];
}
