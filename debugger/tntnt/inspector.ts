// What is shown of a paused proof: its frame, its scopes, its inline value and pages of its theorems.
import { itemAt } from '../../languages/common/search';
import { describeLine } from '../../languages/common/source';
import type { TntntMachine } from '../../languages/tntnt/machine';
import type { Theorem } from '../../languages/tntnt/proof/theorem';
import { leaf, internName } from '../../languages/tntnt/terms/term';
import type { Inspector, StatePage, RowRange } from '../roles/inspector';
import { type ValueFormat, type StateItem, namedChildren } from '../roles/items';
import { type Watches, watchItem } from '../roles/watches';
import { describeLastStep, lastStepItem } from './last-step';
import type { PatternWatches } from './pattern-watches';
import { theoremChildren, theoremItem } from './theorem-items';

const EACH_THEOREM = leaf(internName('$a'));
const PAGE_FORMAT: ValueFormat = { hex: false, maxLength: 500 };

export function proofInspector(machine: TntntMachine, watches: Watches, patterns: PatternWatches): Inspector {
  const counters: ((format: ValueFormat) => StateItem)[] = [
    (format) => watchItem('steps', watches, format),
    (format) => watchItem('loop', watches, format),
    () => ({ name: 'position', value: describeLine(machine.spanOf(machine.site), machine.program.file) }),
    (format) => ({ ...watchItem('theorems', watches, format), dataId: 'theorems' }),
    (format) => watchItem('output', watches, format),
    () => lastStepItem(machine),
  ];
  const ending = (): string | undefined =>
    machine.end === 'halted' || machine.end === 'stuck' ? machine.end : undefined;
  return {
    frameName: () => `pass ${machine.loop}: ${ending() ?? nextLine(machine, 60)}`,
    scopes: () => [
      { name: 'Theorems', children: theoremChildren(machine, () => machine.theorems.inOrder()) },
      { name: 'Machine', children: namedChildren(() => counters) },
      ...patterns.scopes(),
    ],
    inlineValue: () => ending() ?? `next: ${nextLine(machine, 200)}`,
    statePage: (page) => theoremPage(machine, page),
  };
}

/** With its macros and the loop counter filled in. */
function nextLine(machine: TntntMachine, maxLength: number): string {
  return machine.print(machine.templateAt(machine.site).termFor(machine.loop, EACH_THEOREM), maxLength);
}

function theoremPage(machine: TntntMachine, { start, count, chosen }: RowRange): StatePage {
  const theorems = machine.theorems.inOrder();
  const itemOf = (theorem: Theorem): StateItem => ({
    ...theoremItem(machine, theorem, PAGE_FORMAT),
    name: '',
  });
  const [found] = chosen === undefined ? [] : machine.theorems.since(chosen);
  const lastStep = describeLastStep(machine);
  return {
    language: 'tntnt',
    lastStep: `${lastStep.charAt(0).toUpperCase()}${lastStep.slice(1)}.`,
    total: theorems.length,
    rows: theorems.slice(start, start + count).map(itemOf),
    shown: itemOf(found && found.order === chosen ? found : itemAt(theorems, theorems.length - 1)),
  };
}
