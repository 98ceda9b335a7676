import { plural } from '../../languages/common/wording';
import { Op } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Inspector } from '../roles/inspector';
import { type Format, namedChildren } from '../roles/items';
import { type Watches, watchItem } from '../roles/watches';
import { describeCommand } from './layout';
import { stackScene } from './scene';
import { stackChildren, stackDisplay } from './stack-items';
import { DATA_IDS } from './triggers';

const INLINE_VALUES = 4;

export function stackInspector(machine: NtfjMachine, watches: Watches): Inspector {
  const { stack, program } = machine;
  const values = stackChildren(machine, watches.names);
  const counters = ['steps', 'ip', 'depth', 'top', 'output'].map((name) => (format: Format) => ({
    ...watchItem(name, watches, format),
    dataId: DATA_IDS.find((id) => id === name),
  }));
  return {
    frameName: () => (machine.end === 'halted' ? 'halted' : describeCommand(program, machine.site)),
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
