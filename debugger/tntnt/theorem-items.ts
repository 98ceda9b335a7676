// Theorems as rows of Variables, which expand to their rule and premises.
import { itemAt } from '../../languages/common/search';
import { grouped } from '../../languages/common/wording';
import {
  describeFirstSource,
  describeJustification,
  describeLife,
  describeSource,
  describeSubstitution,
} from '../../languages/tntnt/explain/justification';
import type { TntntMachine } from '../../languages/tntnt/machine';
import {
  placeOfProof,
  premisesOf,
  premisesWereDropped,
  type Theorem,
} from '../../languages/tntnt/proof/theorem';
import {
  type Children,
  type Explained,
  type ValueFormat,
  indexedChildren,
  type StateItem,
  namedChildren,
  PLAIN,
  type Proof,
} from '../roles/items';
import { completed } from '../time/task';
import { numberTheorem } from './numbered-theorems';

export function theoremChildren(machine: TntntMachine, theorems: () => readonly Theorem[]): Children {
  return indexedChildren(
    () => theorems().length,
    (index, format) => theoremItem(machine, itemAt(theorems(), index), format),
  );
}

export function theoremItem(
  machine: TntntMachine,
  theorem: Theorem,
  { maxLength }: ValueFormat,
): Omit<Explained, 'name'> {
  const text = machine.print(theorem.term, maxLength);
  const life = theorem.step > machine.steps ? 'not proved yet' : describeLife(theorem, machine);
  const notes = [life, theorem.assumed ? assumedNote(theorem) : undefined].filter(
    (note) => note !== undefined,
  );
  const asPattern = text.endsWith('…') ? undefined : text;
  return {
    value: notes.length > 0 ? `${text} (${notes.join(', ')})` : text,
    type: theorem.rule,
    // A lone name or numeral would be read as a formula, and a pattern finds only what is a theorem now.
    watch:
      asPattern?.includes('(') && machine.theorems.find(theorem.term)
        ? asPattern
        : numberTheorem(machine, theorem),
    dataId: asPattern,
    menu: 'theorem',
    children: namedChildren(() => proofRows(machine, theorem, life)),
    explain: () => completed({ ...theoremItem(machine, theorem, { ...PLAIN, maxLength }), name: '' }),
    proof: {
      ...originOf(machine, theorem),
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
): ((format: ValueFormat) => StateItem)[] {
  const { rule, renewal } = theorem;
  const { site, step } = placeOfProof(theorem);
  const isRule = rule === 'Detachment' || rule === 'Metaness';
  const facts = {
    rule: isRule ? describeJustification(theorem, machine) : RULE_NAMES[rule],
    filling: describeSubstitution(theorem, machine),
    proved:
      site === undefined ? undefined : `on ${describeSource(theorem, machine)}, in step ${grouped(step)}`,
    added: renewal && `on ${describeFirstSource(theorem, machine)}, in step ${grouped(theorem.step)}`,
    life,
    premises: premisesWereDropped(theorem) ? `no longer kept; go to step ${step} to see them` : undefined,
  };
  return [
    ...Object.entries(facts).flatMap(([name, value]) =>
      value === undefined ? [] : [() => ({ name, value })],
    ),
    ...premisesOf(theorem).map((premise, index) => (format: ValueFormat) => ({
      ...theoremItem(machine, premise, format),
      name: rule === 'Detachment' ? `premise ${index + 1}` : 'premise',
    })),
  ];
}

function originOf(machine: TntntMachine, theorem: Theorem): Pick<Proof, 'step' | 'arrivalMessage'> {
  const { site, step, renewal } = theorem;
  const text = machine.print(theorem.term, 120);
  const how = describeJustification(theorem, machine);
  if (site === undefined) return { step, arrivalMessage: `${text} is ${how}.` };
  const again = renewal ? `. Step ${grouped(renewal.step)} proves it again` : '';
  return {
    step: step - 1,
    arrivalMessage: `${text} is about to be added by this line, in step ${grouped(step)}${again}: ${how}.`,
  };
}
