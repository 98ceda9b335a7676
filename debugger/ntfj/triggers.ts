// What NTFJ's function, data and exception breakpoints look for.
import { UserError } from '../../languages/common/errors';
import { compileFormula, type WatchNames } from '../../languages/common/evaluate';
import { parseFormula } from '../../languages/common/parse-formula';
import { characterOf } from '../../languages/common/output';
import { plural, quoted } from '../../languages/common/wording';
import { commandOf, COMMANDS, Op, stackChange } from '../../languages/ntfj/commands';
import type { Labels } from '../../languages/ntfj/labels';
import type { Hazard, NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Trigger } from '../probes/trigger';
import type { ExceptionFilter, Triggers } from '../roles/debuggee';
import { showText } from '../roles/watches';

export const NTFJ_FILTERS: readonly ExceptionFilter[] = [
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

export function stackTriggers(machine: NtfjMachine, names: WatchNames, labels: Labels): Triggers {
  return {
    ofFunction: (name) => namedTrigger(machine, labels, name),
    ofData: (dataId) => dataTrigger(machine, names, dataId),
    ofFilter: (filter) => filterTrigger(machine, filter),
    ofWrongOutput: (expected) => wrongOutputTrigger(machine, expected),
  };
}

export function atCommand({ program }: NtfjMachine, op: number): Trigger {
  return { sites: (site) => program.ops[site] === op };
}

/** A label can be spelled like a command. Then the command is its name in capitals, and `<name>` is always the label. */
function namedTrigger(machine: NtfjMachine, labels: Labels, name: string): Trigger {
  const label = labels.byName.get(name.normalize('NFC').replace(/^<(.*)>$/, '$1'));
  if (label && !COMMANDS.some((command) => command.name === name))
    return { sites: [label.site], firesAfterStep: label.site === machine.siteCount };
  const letters = (text: string): string => text.toUpperCase().replace(/[\s_-]/g, '');
  const op = COMMANDS.findIndex(
    (command) => command.character === name || letters(command.name) === letters(name),
  );
  if (op >= 0) return atCommand(machine, op);
  const names = COMMANDS.map((command) => command.name).join(', ');
  throw new UserError(
    `${quoted(name)} is no label of the program and no NTFJ command. Give a command's character or its name: ${names}.`,
  );
}

function dataTrigger({ output }: NtfjMachine, names: WatchNames, dataId: string): Trigger {
  if (!/^(top|depth|output|stack\[\d+\])$/.test(dataId))
    throw new UserError(`A data breakpoint watches top, depth, output or stack[i], not ${quoted(dataId)}.`);
  const show = dataId === 'depth' ? String : numberAndCharacter;
  const describe = (before: number, after: number): string =>
    dataId === 'output'
      ? `output changed: printed ${showText(output.text.slice(before - after))}`
      : `${dataId} changed from ${show(before)} to ${show(after)}`;
  const changes = parseFormula(dataId === 'output' ? 'output.length' : dataId);
  const evaluate = compileFormula(changes, names);
  let known = Number(evaluate());
  return {
    firesAfterStep: true,
    event: { changes },
    reset() {
      known = Number(evaluate());
    },
    test() {
      const [before, after] = [known, Number(evaluate())];
      known = after;
      return after === before ? undefined : () => describe(before, after);
    },
  };
}

function wrongOutputTrigger(machine: NtfjMachine, expected: string): Trigger {
  const { stack, output } = machine;
  return {
    ...atCommand(machine, Op.Out),
    test() {
      const { length, characters } = output;
      const character = characterOf(stack.peek(0));
      if (length > expected.length || expected.startsWith(character, length)) return undefined;
      // Only the first wrong character stops. An edit can mend that one, so no position is remembered.
      const { text } = output;
      if (!expected.startsWith(text, length - text.length)) return undefined;
      const right = expected.codePointAt(length);
      const instead =
        right === undefined ? 'the output should end here' : `it should be ${numberAndCharacter(right)}`;
      return () =>
        `OUT is about to print ${numberAndCharacter(stack.peek(0))} as output[${characters}], but ${instead}.`;
    },
  };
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
