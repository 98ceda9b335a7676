import { spellings } from '../../languages/common/evaluate';
import { evaluateNumber } from '../roles/watches';
import type { Execution } from '../run/execution';

export interface ConsoleCommand {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** Returns the reply. */
  perform(argument: string): string;
}

/** The reply to a line of the Debug Console, or undefined if it is no command. */
export function performCommand(line: string, execution: Execution): string | undefined {
  const [, word, argument = ''] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(line) ?? [];
  return commandsOf(execution)
    .find(({ name }) => name === word)
    ?.perform(argument);
}

export function commandsOf(execution: Execution): readonly ConsoleCommand[] {
  const { watches, commands: ofLanguage } = execution.debuggee;
  const commands: ConsoleCommand[] = [
    ...ofLanguage.map((command) => ({
      ...command,
      perform: (argument: string) =>
        command.perform(argument, (edit) => {
          execution.edit(edit);
        }),
    })),
    {
      name: 'goto',
      usage: 'goto STEP',
      help: 'Travels to a step number, such as goto 100 or goto steps - 10.',
      perform(argument) {
        const step = evaluateNumber(argument, watches.names);
        execution.goToStep(step);
        return `Going to step ${step}.`;
      },
    },
    {
      name: 'help',
      usage: 'help',
      help: 'Shows this.',
      perform: () =>
        [
          ...commands.map(({ usage, help }) => `${usage.padEnd(20)}${help}`),
          `Anything else is a watch: ${spellings(watches.names).join(', ')}.`,
          `Watches take arithmetic, comparisons, && || ! and literals such as 'A', 0x41 and "text".`,
          ...(watches.specialWatch ? ['A pattern such as Sum(?) lists the theorems that match it.'] : []),
        ].join('\n'),
    },
  ];
  return commands;
}
