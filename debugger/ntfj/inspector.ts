// What is shown of a paused NTFJ program: its frame, its scopes and its inline value.
import { plural } from '../../languages/common/wording';
import { Op } from '../../languages/ntfj/commands';
import { labelBefore, type Labels } from '../../languages/ntfj/labels';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Inspector } from '../roles/inspector';
import { type Children, type ValueFormat, namedChildren } from '../roles/items';
import { type Watches, watchItem } from '../roles/watches';
import { summarizeWithTarget } from './source-map';
import { stackPage } from './stack-page';
import { stackDisplay } from './stack-items';
import { DATA_IDS } from './triggers';

const INLINE_VALUES = 4;

export function stackInspector(
  machine: NtfjMachine,
  values: Children,
  watches: Watches,
  labels: Labels,
): Inspector {
  const { stack, program } = machine;

  const counters = ['steps', 'ip', 'depth', 'top', 'output'].map((name) => (format: ValueFormat) => ({
    ...watchItem(name, watches, format),
    dataId: DATA_IDS.find((id) => id === name),
  }));
  return {
    frameName() {
      if (machine.end === 'halted') return 'halted';
      const label = labelBefore(labels, machine.site);
      return `${label ? `${label.name}: ` : ''}${summarizeWithTarget(program, labels, machine.site)}`;
    },
    scopes: () => [
      { name: 'Stack', children: values },
      { name: 'Machine', children: namedChildren(() => counters) },
    ],
    inlineValue() {
      if (stack.depth === 0) return 'stack is empty';
      const top = Array.from(stack.toArray(INLINE_VALUES).reverse(), (value) => numberAndCharacter(value));
      return `top: ${top.join(', ')}${stack.depth > INLINE_VALUES ? `, … (${plural(stack.depth, 'value')})` : ''}`;
    },
    statePage: (page, timeline) => stackPage(machine, values, page, timeline),
    display: program.ops.includes(Op.Debug) ? stackDisplay(machine) : undefined,
  };
}
