// The user's changes to a paused stack: setting a value, `push` and `pop`.
import { UserError } from '../../languages/common/errors';
import type { WatchNames } from '../../languages/common/evaluate';
import { LIMIT_MESSAGES, LIMITS } from '../../languages/common/limits';
import { itemAt } from '../../languages/common/search';
import { quoted } from '../../languages/common/wording';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { isStackValue, numberAndCharacter } from '../../languages/ntfj/values';
import type { LanguageCommand } from '../roles/debuggee';
import { evaluateNumber } from '../roles/watches';
import type { StateEdit } from '../time/timeline';

/**
 * Takes any watch expression, or a value as it is shown: `72 'H' 01001000`. Then the parts that differ from
 * `shown` count, and they must agree.
 */
export function stackValueOf(text: string, names: WatchNames, shown?: number): number {
  // Nobody writes a decimal number with a 0 in front.
  if (/^\s*0[01]{7,31}\s*$/.test(text)) return parseInt(text, 2);
  const [, number, character, bits] = AS_SHOWN.exec(text) ?? [];
  const read = (part: string): number => evaluateNumber(part, names);
  const parts = new Map<string, number>();
  if (number === undefined || (character ?? bits) === undefined) parts.set(text, read(text));
  else for (const part of [number, character]) if (part !== undefined) parts.set(part, read(part));
  if (bits !== undefined)
    parts.set(` ${bits}`, bits.length === 32 ? parseInt(bits, 2) | 0 : parseInt(bits, 2));

  const changed = [...parts].filter(([, value]) => value !== shown);
  const [first, value] = changed[0] ?? itemAt([...parts], 0);
  const other = changed.find(([, each]) => each !== value);
  if (other) {
    const [one, two] = [first, other[0]].map((part) => quoted(part.trim()));
    throw new UserError(
      `${one} is ${value}, but ${two} is ${other[1]}. Change one part, or type only the new value.`,
    );
  }
  if (!isStackValue(value))
    throw new UserError(`The stack holds signed 32-bit integers, and ${String(value)} is not one.`);
  return value;
}

const AS_SHOWN = /^\s*(-?(?:0x[\da-f]+|\d+))(?:\s+('(?:\\.|[^'\\])+'))?(?:\s+([01]+))?\s*$/iu;

export function setValue(index: number, value: number): StateEdit {
  return {
    apply({ stack }: NtfjMachine) {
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
        const apply = (edited: NtfjMachine): void => {
          edited.stack.push(value);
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
        const apply = (edited: NtfjMachine): void => {
          edited.stack.pop();
          // There is room again, if the run had stopped at the limit.
          edited.jumpTo(edited.site);
        };
        edit({ apply, indexBefore: (after) => after + 1 });
        return `${numberAndCharacter(value)} popped`;
      },
    },
  ];
}
