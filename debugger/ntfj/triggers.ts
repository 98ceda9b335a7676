import { UserError } from '../../languages/common/errors';
import { plural, quoted } from '../../languages/common/wording';
import { commandOf, COMMANDS, Op, stackChange } from '../../languages/ntfj/commands';
import type { Hazard, NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Trigger } from '../probes/trigger';
import type { Filter, Triggers } from '../roles/debuggee';
import { showText } from '../roles/watches';

export const NTFJ_FILTERS: readonly Filter[] = [
  {
    filter: 'debugCommand',
    label: 'The DEBUG command (`)',
    description: 'Pause at each ` as well as showing the stack.',
    default: false,
  },
  {
    filter: 'emptyPop',
    label: 'Pops an empty stack',
    description: 'Pause before a command that pops more values than there are, and so reads 0.',
    default: false,
  },
  {
    filter: 'jumpPastEnd',
    label: 'Jumps past the end',
    description: 'Pause before a jump that halts the program.',
    default: false,
  },
];

export const DATA_IDS = ['top', 'depth', 'output'] as const;

export function stackTriggers(machine: NtfjMachine): Triggers {
  return {
    ofFunction: (name) => commandTrigger(machine, name),
    ofData: (dataId) => dataTrigger(machine, dataId),
    ofFilter: (filter) => filterTrigger(machine, filter),
  };
}

export function atCommand({ program }: NtfjMachine, op: number): Trigger {
  return { sites: (site) => program.ops[site] === op };
}

function commandTrigger(machine: NtfjMachine, name: string): Trigger {
  const letters = (text: string): string => text.toUpperCase().replace(/[\s_-]/g, '');
  const op = COMMANDS.findIndex(
    (command) => command.character === name || letters(command.name) === letters(name),
  );
  if (op >= 0) return atCommand(machine, op);
  const names = COMMANDS.map((command) => command.name).join(', ');
  throw new UserError(`${quoted(name)} is no NTFJ command. Give its character or its name: ${names}.`);
}

function dataTrigger(machine: NtfjMachine, dataId: string): Trigger {
  const { stack, output, program } = machine;
  const index = dataId === 'top' ? '0' : /^stack\[(\d+)\]$/.exec(dataId)?.[1];
  const fromTo = (show: (value: number) => string) => (before: number, after: number) => () =>
    `${dataId} changed from ${show(before)} to ${show(after)}`;
  if (index !== undefined) return onChange(() => stack.peek(Number(index)), fromTo(numberAndCharacter));
  if (dataId === 'depth') return onChange(() => stack.depth, fromTo(String));
  if (dataId !== 'output')
    throw new UserError(`A data breakpoint watches top, depth, output or stack[i], not ${quoted(dataId)}.`);
  const printed = (before: number, after: number) => () =>
    `output changed: printed ${showText(output.text.slice(before - after))}`;
  return { ...onChange(() => output.length, printed), sites: (site) => program.ops[site - 1] === Op.Out };
}

function filterTrigger(machine: NtfjMachine, filter: string): Trigger | undefined {
  const { stack, program } = machine;
  const hazard = (name: Hazard, describe: () => string): Trigger => ({
    hazard: name,
    test: () => (machine.faces(name) ? describe : undefined),
  });
  switch (filter) {
    case 'debugCommand':
      return {
        ...atCommand(machine, Op.Debug),
        test: () => () => 'The program shows its stack here. It is in the Debug Console.',
      };
    case 'emptyPop':
      return hazard(filter, () => {
        const op = program.ops[machine.site] ?? Op.Drop;
        const { pops } = stackChange(op, stack.peek(0));
        const holds = stack.depth === 0 ? 'is empty' : `holds only ${stack.depth}`;
        return `${commandOf(op).name} is about to pop ${plural(pops, 'value')}, but the stack ${holds}. An empty stack reads as 0.`;
      });
    case 'jumpPastEnd':
      return hazard(filter, () => {
        const length = program.jumpTable
          ? plural(program.jumpTable.length, 'character')
          : plural(machine.siteCount, 'command');
        return `JUMP is about to go to ${stack.peek(0)}, past the end of the program (${length}), so it will halt.`;
      });
    default:
      return undefined;
  }
}

function onChange(read: () => number, describe: (before: number, after: number) => () => string): Trigger {
  let known = read();
  return {
    looksBack: true,
    reset() {
      known = read();
    },
    test() {
      const before = known;
      known = read();
      return known === before ? undefined : describe(before, known);
    },
  };
}
