// Stack values as rows of Variables, and the copy of the stack that the DEBUG command logs.
import type { WatchNames } from '../../languages/common/evaluate';
import { itemAt } from '../../languages/common/search';
import { Op } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { bitsOf, numberAndCharacter, summarizeStack } from '../../languages/ntfj/values';
import type { Display } from '../roles/inspector';
import {
  type Children,
  type ValueFormat,
  formatInteger,
  indexedChildren,
  namedChildren,
} from '../roles/items';
import type { Replayer } from '../time/replayer';
import { setValue, stackValueOf } from './edits';
import { atCommand } from './triggers';
import { explainValue } from './why';

const SUMMARY_VALUES = 16;
const CAPTURED_VALUES = 1_000_000;

/** `72 'H' 01001000`. */
export function describeValue(value: number, format: ValueFormat): string {
  return `${numberAndCharacter(value, formatInteger(value, format))} ${bitsOf(value)}`;
}

export function stackChildren(machine: NtfjMachine, names: WatchNames): Children {
  const { stack } = machine;
  return indexedChildren(
    () => stack.depth,
    (index, format) => ({
      value: describeValue(stack.peek(index), format),
      type: 'number',
      watch: `stack[${index}]`,
      menu: 'stackValue',
      dataId: index === 0 ? 'top' : `stack[${index}]`,
      assign: (text) => setValue(index, stackValueOf(text, names, stack.peek(index))),
      explain: (replayer: () => Replayer<NtfjMachine>) => explainValue(replayer(), machine.steps, index),
    }),
  );
}

/** What `` ` `` writes to the Debug Console. */
export function stackDisplay(machine: NtfjMachine): Display {
  const summary = (): string => summarizeStack(machine.stack, SUMMARY_VALUES);
  return {
    trigger: atCommand(machine, Op.Debug),
    summary,
    capture() {
      const values = machine.stack.toArray(CAPTURED_VALUES).reverse();
      const children = indexedChildren(
        () => values.length,
        (index, format) => ({ value: describeValue(itemAt(values, index), format), type: 'number' }),
      );
      // VS Code shows the children of an output event in place of its text, so the one child repeats the text.
      const row = { name: `step ${machine.steps + 1}`, value: summary(), children };
      return { children: namedChildren(() => [() => row]), bytes: values.byteLength };
    },
  };
}
