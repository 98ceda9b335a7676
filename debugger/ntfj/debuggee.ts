// Puts the roles of an NTFJ program together, with its stepping and its watch names.
import { UserError } from '../../languages/common/errors';
import type { WatchNames } from '../../languages/common/evaluate';
import { plural, quoted } from '../../languages/common/wording';
import type { Run } from '../../languages/language';
import { findLabels } from '../../languages/ntfj/labels';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { CONSTANT_LENGTH, constantAt, enclosingPeek } from '../../languages/ntfj/program';
import type { Debuggee, Origins, Stepping } from '../roles/debuggee';
import { type Children, PLAIN } from '../roles/items';
import { indexIn, type Watches, watchNames } from '../roles/watches';
import type { Replayer } from '../time/replayer';
import { stackCommands } from './edits';
import { stackInspector } from './inspector';
import { commandSourceMap } from './source-map';
import { ntfjSize } from './size';
import { describeValue, stackChildren } from './stack-items';
import { stackTriggers } from './triggers';
import { explainOutput } from './why';

export function ntfjDebuggee(run: Run<'ntfj'>, labels = findLabels(run.machine.program)): Debuggee {
  const { machine } = run;
  const watches = stackWatches(machine);
  const values = stackChildren(machine, watches.names);
  return {
    run,
    machine,
    sourceMap: commandSourceMap(machine.program, labels),
    stepping: commandStepping(machine),
    inspector: stackInspector(machine, values, watches, labels),
    watches,
    triggers: stackTriggers(machine, watches.names, labels),
    origins: stackOrigins(values, watches.names),
    sizeMetric: {
      name: 'stack depth',
      bytesPerUnit: 24,
      size: () => machine.stack.depth,
    },
    programSize: () => ntfjSize(run),
    replica: () => ntfjDebuggee({ ...run, machine: machine.replica() }, labels),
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

function stackOrigins(values: Children, names: WatchNames): Origins {
  return {
    takes: 'top, stack[i]',
    itemNamed(text) {
      const index = text === 'top' ? 0 : indexIn(text, 'stack', names);
      if (index === undefined) return undefined;
      if (index < values.length()) return values.at(index, PLAIN);
      throw new UserError(
        `There is no ${quoted(text)}: the stack holds ${plural(values.length(), 'value')}.`,
      );
    },
    printed: (_, step, replayer: Replayer<NtfjMachine>) => explainOutput(replayer, step),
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
