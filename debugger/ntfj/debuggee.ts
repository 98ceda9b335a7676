import type { Run } from '../../languages/load';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { CONSTANT_LENGTH, constantAt, enclosingPeek } from '../../languages/ntfj/program';
import type { Debuggee, Stepping } from '../roles/debuggee';
import { type Watches, watchNames } from '../roles/watches';
import { stackCommands } from './edits';
import { stackInspector } from './inspector';
import { commandLayout } from './layout';
import { describeValue } from './stack-items';
import { stackTriggers } from './triggers';

export function ntfjDebuggee(run: Run & { language: 'ntfj' }): Debuggee {
  const { machine } = run;
  const watches = stackWatches(machine);
  return {
    run,
    machine,
    layout: commandLayout(machine.program),
    stepping: commandStepping(machine),
    inspector: stackInspector(machine, watches),
    watches,
    triggers: stackTriggers(machine),
    commands: stackCommands(machine, watches.names),
  };
}

function commandStepping(machine: NtfjMachine): Stepping {
  const { program } = machine;
  return {
    longestStatement: CONSTANT_LENGTH,
    continuesStatement(previous, site) {
      const constant = constantAt(program, previous);
      return constant !== undefined && site === previous + 1 && site <= constant.last;
    },
    stepOutSites() {
      const peek = enclosingPeek(program, machine.site);
      return (site) => peek !== undefined && (site < peek.open || site > peek.close);
    },
  };
}

function stackWatches(machine: NtfjMachine): Watches {
  const { stack, output } = machine;
  return {
    output,
    names: watchNames(
      machine,
      { top: () => stack.peek(0), depth: () => stack.depth, ip: () => machine.site },
      { lists: { stack: (index) => stack.peek(index) } },
    ),
    vocabulary: () => [],
    describeNumber(formula, value, format) {
      const readsStack = formula.kind === 'index' || (formula.kind === 'name' && formula.name === 'top');
      if (!readsStack) return undefined;
      return stack.depth === 0 ? '0 (the stack is empty)' : describeValue(value, format);
    },
  };
}
