// The Debug Console of one run: it gathers the commands, and runs a typed line.
import { UserError } from '../../languages/common/errors';
import { spellings } from '../../languages/common/evaluate';
import { plural } from '../../languages/common/wording';
import { evaluateNumber } from '../roles/watches';
import type { Execution } from '../run/execution';
import { runWhile, completed, type Task } from '../time/task';
import type { StateEdit } from '../time/timeline';
import { type CommandContext, type ConsoleCommand, misuse, type Reply } from './command';
import { questionCommands } from './questions';

export class CommandLine {
  readonly commands: readonly ConsoleCommand[];
  private readonly underWay = new Set<Task<Reply>>();

  constructor(private readonly execution: Execution) {
    const { watches, commands: ofLanguage } = execution.debuggee;
    const edit = (made: StateEdit): void => {
      execution.edit(made);
    };
    this.commands = [
      ...ofLanguage.map((command) => ({
        ...command,
        perform: (argument: string) => command.perform(argument, edit),
      })),
      ...questionCommands(execution),
      {
        name: 'goto',
        usage: 'goto STEP',
        help: 'Travels to a step number, such as goto 100 or goto steps - 10.',
        perform(argument) {
          if (argument === '') throw misuse(this);
          const step = evaluateNumber(argument, watches.names);
          execution.goToStep(step);
          return `Going to step ${step}.`;
        },
      },
      {
        name: 'reload',
        usage: 'reload',
        help: "Runs the program's present text, and pauses at the same place.",
        *perform(argument, context) {
          if (argument !== '') throw misuse(this);
          const { note } = yield* context.reload();
          return { value: `Reloaded. ${note ?? 'This is the same place.'}` };
        },
      },
      {
        name: 'cancel',
        usage: 'cancel',
        help: 'Gives up the questions that are not answered yet.',
        perform: () => this.cancel(),
      },
      { name: 'help', usage: 'help, ?', help: 'Shows this.', perform: () => this.help() },
    ];
  }

  /** Undefined if the line is no command. */
  perform(line: string, context: CommandContext): Task<Reply> | undefined {
    // Where a watch can be a pattern, `when(?)` is one.
    const parts = this.execution.debuggee.watches.specialWatch ? /^(\S+)\s*(.*)$/s : /^([^\s(]+)\s*(.*)$/s;
    const [, word, argument = ''] = parts.exec(line.trim()) ?? [];
    const name = line.trim() === '?' ? 'help' : word;
    const reply = this.commands.find((command) => command.name === name)?.perform(argument, context);
    return typeof reply === 'string' ? completed({ value: reply }) : reply && this.untilCancelled(reply);
  }

  private *untilCancelled(task: Task<Reply>): Task<Reply> {
    this.underWay.add(task);
    try {
      const reply = yield* runWhile(() => this.underWay.has(task), task);
      if (!reply) throw new UserError('cancelled');
      return reply;
    } finally {
      this.underWay.delete(task);
    }
  }

  private cancel(): string {
    const { size } = this.underWay;
    this.underWay.clear();
    return size === 0 ? 'No question is waiting for its answer.' : `${plural(size, 'question')} cancelled.`;
  }

  private help(): string {
    const { watches } = this.execution.debuggee;
    return [
      ...this.commands.map(({ usage, help }) => `${usage.padEnd(20)}${help}`),
      `Anything else is a watch: ${spellings(watches.names).join(', ')}.`,
      `Watches take arithmetic, comparisons, && || ! and literals such as 'A', 0x41 and "text".`,
      ...(watches.specialWatch ? ['A pattern such as Sum(?) lists the theorems that match it.'] : []),
    ].join('\n');
  }
}
