import { plural } from '../../languages/common/wording';
import { Op } from '../../languages/ntfj/commands';
import { labelBefore, type Labels } from '../../languages/ntfj/labels';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Inspector } from '../roles/inspector';
import { type Children, type Format, namedChildren } from '../roles/items';
import { type Watches, watchItem } from '../roles/watches';
import { describeWithTarget } from './layout';
import { stackScene } from './scene';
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

  const counters = ['steps', 'ip', 'depth', 'top', 'output'].map((name) => (format: Format) => ({
    ...watchItem(name, watches, format),
    dataId: DATA_IDS.find((id) => id === name),
  }));
  return {
    frameName() {
      if (machine.end === 'halted') return 'halted';
      const label = labelBefore(labels, machine.site);
      return `${label ? `${label.name}: ` : ''}${describeWithTarget(program, labels, machine.site)}`;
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
    scene: (page, timeline) => stackScene(machine, values, page, timeline),
    display: program.ops.includes(Op.Debug) ? stackDisplay(machine) : undefined,
  };
}
