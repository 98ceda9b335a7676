import { itemAt } from '../../languages/common/search';
import { grouped } from '../../languages/common/wording';
import {
  describeJustification,
  describeLife,
  describeSource,
  describeSubstitution,
} from '../../languages/tntnt/explain/justification';
import type { TntntMachine } from '../../languages/tntnt/machine';
import { premisesOf, premisesWereDropped, type Theorem } from '../../languages/tntnt/proof/theorem';
import {
  type Children,
  type Format,
  indexedChildren,
  type Item,
  namedChildren,
  type Origin,
} from '../roles/items';

export function theoremChildren(machine: TntntMachine, theorems: () => readonly Theorem[]): Children {
  return indexedChildren(
    () => theorems().length,
    (index, format) => theoremItem(machine, itemAt(theorems(), index), format),
  );
}

export function theoremItem(
  machine: TntntMachine,
  theorem: Theorem,
  { maxLength }: Format,
): Omit<Item, 'name'> {
  const text = machine.print(theorem.term, maxLength);
  const life = describeLife(theorem, machine);
  const notes = [life, theorem.assumed ? assumedNote(theorem) : undefined].filter(
    (note) => note !== undefined,
  );
  const asPattern = text.endsWith('…') ? undefined : text;
  return {
    value: notes.length > 0 ? `${text} (${notes.join(', ')})` : text,
    type: theorem.rule,
    watch: asPattern,
    dataId: asPattern,
    menu: 'theorem',
    children: namedChildren(() => proofRows(machine, theorem, life)),
    origin: originOf(machine, theorem),
    proof: {
      id: theorem.order,
      text,
      justification: describeJustification(theorem, machine),
      life,
      assumed: theorem.assumed,
      changed: theorem.site !== undefined && theorem.step === machine.steps,
      hasPremises: theorem.major !== undefined,
      span: theorem.site === undefined ? undefined : machine.spanOf(theorem.site),
    },
  };
}

function assumedNote({ rule }: Theorem): string {
  return rule === 'Assumption' ? 'assumed' : 'rests on what was assumed';
}

const RULE_NAMES = {
  Separation: 'Separation axiom',
  Input: 'Input axiom',
  Program: 'Program axiom',
  Assumption: 'assumed in the debugger',
};

function proofRows(
  machine: TntntMachine,
  theorem: Theorem,
  life: string | undefined,
): ((format: Format) => Item)[] {
  const { rule, site, step } = theorem;
  const isRule = rule === 'Detachment' || rule === 'Metaness';
  const facts = {
    rule: isRule ? describeJustification(theorem, machine) : RULE_NAMES[rule],
    filling: describeSubstitution(theorem, machine),
    proved:
      site === undefined ? undefined : `on ${describeSource(theorem, machine)}, in step ${grouped(step)}`,
    life,
    premises: premisesWereDropped(theorem) ? `no longer kept; go to step ${step} to see them` : undefined,
  };
  return [
    ...Object.entries(facts).flatMap(([name, value]) =>
      value === undefined ? [] : [() => ({ name, value })],
    ),
    ...premisesOf(theorem).map((premise, index) => (format: Format) => ({
      ...theoremItem(machine, premise, format),
      name: rule === 'Detachment' ? `premise ${index + 1}` : 'premise',
    })),
  ];
}

function originOf(machine: TntntMachine, theorem: Theorem): Item['origin'] {
  return function* (timeline) {
    const text = machine.print(theorem.term, 120);
    const how = describeJustification(theorem, machine);
    const origin: Origin =
      theorem.site === undefined
        ? { step: theorem.step, description: `${text} is ${how}.` }
        : {
            step: theorem.step - 1,
            description: `${text} is about to be added by this line, in step ${grouped(theorem.step)}: ${how}.`,
          };
    yield* timeline.seek(origin.step);
    return timeline.interrupted ? undefined : origin;
  };
}
