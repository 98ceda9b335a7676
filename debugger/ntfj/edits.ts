import { UserError } from '../../languages/common/errors';
import type { WatchNames } from '../../languages/common/evaluate';
import { LIMIT_MESSAGES, LIMITS } from '../../languages/common/limits';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { isStackValue, numberAndCharacter } from '../../languages/ntfj/values';
import type { LanguageCommand } from '../roles/debuggee';
import { evaluateNumber } from '../roles/watches';
import type { Edit } from '../time/timeline';

/** Takes any watch expression, or a value as Variables shows it with the number changed. */
export function stackValueOf(text: string, names: WatchNames): number {
  const number = /^\s*(-?(?:0x[\da-f]+|\d+))(?: '.+')? [01]{8,}\s*$/i.exec(text)?.[1];
  const value = evaluateNumber(number ?? text, names);
  if (!isStackValue(value))
    throw new UserError(`The stack holds signed 32-bit integers, and ${String(value)} is not one.`);
  return value;
}

export function setValue({ stack }: NtfjMachine, index: number, value: number): Edit {
  return {
    apply() {
      stack.set(index, value);
    },
    indexBefore: (after) => (after === index ? undefined : after),
  };
}

export function stackCommands(machine: NtfjMachine, names: WatchNames): LanguageCommand[] {
  const { stack } = machine;
  return [
    {
      name: 'push',
      usage: 'push VALUE',
      help: "Pushes a value, such as push 72 or push 'H'.",
      perform(argument, edit) {
        if (argument === '') throw new UserError('Say what to push, such as push 72.');
        const value = stackValueOf(argument, names);
        if (stack.depth >= LIMITS.stackValues) throw new UserError(LIMIT_MESSAGES.stackValues);
        const apply = (): void => {
          stack.push(value);
        };
        edit({ apply, indexBefore: (after) => (after === 0 ? undefined : after - 1) });
        return `${numberAndCharacter(value)} pushed`;
      },
    },
    {
      name: 'pop',
      usage: 'pop',
      help: 'Pops the top value.',
      perform(argument, edit) {
        if (argument !== '') throw new UserError('`pop` takes nothing after it.');
        if (stack.depth === 0) throw new UserError('The stack is empty.');
        const value = stack.peek(0);
        const apply = (): void => {
          stack.pop();
          // There is room again, if the run had stopped at the limit.
          machine.jumpTo(machine.site);
        };
        edit({ apply, indexBefore: (after) => after + 1 });
        return `${numberAndCharacter(value)} popped`;
      },
    },
  ];
}
