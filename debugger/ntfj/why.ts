import { itemAt } from '../../languages/common/search';
import { describePosition, type Span } from '../../languages/common/source';
import { grouped } from '../../languages/common/wording';
import { commandOf, Op, stackChange } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { CONSTANT_LENGTH, constantAt } from '../../languages/ntfj/program';
import { numberAndCharacter } from '../../languages/ntfj/values';
import { type Children, type Explained, type Item, LEAF, type Proof } from '../roles/items';
import type { Scout } from '../time/scout';
import type { Task } from '../time/task';
import { findOrigins, nextStep, type Origin } from './origin';

/** The value `index` below the top at `step`, as the root of a tree that is worked out as it is opened. */
export function* explainValue(scout: Scout<NtfjMachine>, step: number, index: number): Task<Explained> {
  return itemAt(yield* explainValues(scout, step, [index]), 0);
}

/** The character that `step` printed, above the value that it was. */
export function* explainOutput(scout: Scout<NtfjMachine>, step: number): Task<Explained> {
  const { top, span } = yield* scout.look(step - 1, nextStep);
  const where = `OUT at ${describePosition(span)}, in step ${grouped(step)}`;
  return node(top, {
    id: step,
    step: step - 1,
    span,
    justification: `printed by ${where}`,
    news: `is about to be printed by ${where}`,
    operands: operandsOf(scout, step, 1),
  });
}

interface Making extends Pick<Proof, 'id' | 'step' | 'span' | 'justification'> {
  /** What to say of the value on pausing there. */
  readonly news: string;
  readonly operands?: Children;
}

function* explainValues(
  scout: Scout<NtfjMachine>,
  step: number,
  indexes: readonly number[],
): Task<Explained[]> {
  const { values, depth, span } = yield* scout.look(step, (machine) => ({
    ...nextStep(machine),
    values: indexes.map((index) => machine.stack.peek(index)),
  }));
  const origins = yield* findOrigins(
    scout,
    step,
    indexes.filter((index) => index < depth),
  );
  const items: Explained[] = [];
  for (const [at, value] of values.entries()) {
    const origin = origins[at];
    items.push(node(value, origin ? yield* makingOf(scout, origin) : fromEmptyStack(step + 1, span, '')));
  }
  return items;
}

function* makingOf(scout: Scout<NtfjMachine>, { kind, step }: Origin): Task<Making> {
  if (kind !== 'step') {
    const justification = kind === 'input' ? 'the input' : `your edit after step ${grouped(step)}`;
    return { id: step, step, span: undefined, justification, news: `comes from ${justification}` };
  }
  // A jump can land inside a constant, and an edit can change its bits.
  const first = step - CONSTANT_LENGTH;
  const isUnedited = first >= scout.timeline.editedBefore(step);
  const firstSite = isUnedited ? yield* scout.look(first, ({ site }) => site) : undefined;
  const { site, op, top, span } = yield* scout.look(step - 1, nextStep);
  const { name } = commandOf(op);
  if (op === Op.Dup || op === Op.Swap) return fromEmptyStack(step, span, ` by ${name}`);

  const where = (at: Span): string => `at ${describePosition(at)}, in step ${grouped(step)}`;
  const making = { id: step, step: step - 1, news: `is about to be made by ${name} ${where(span)}` };
  const constant = constantAt(scout.machine.program, site);
  if (constant?.last === site && constant.first === firstSite) {
    const whole = { ...span, start: scout.machine.spanOf(constant.first).start };
    return { ...making, span: whole, justification: `a constant ${where(whole)}` };
  }
  const { pops } = stackChange(op, top);
  const operands = pops > 0 ? operandsOf(scout, step, pops) : undefined;
  return { ...making, span, justification: `${name} ${where(span)}`, operands };
}

function fromEmptyStack(step: number, span: Span, by: string): Making {
  const how = `read from the empty stack${by} at ${describePosition(span)}, in step ${grouped(step)}`;
  return { id: step, step: step - 1, span, justification: how, news: `is about to be ${how}` };
}

/** The values that `step` popped, top first. */
function operandsOf(scout: Scout<NtfjMachine>, step: number, count: number): Children {
  let items: readonly Item[] | undefined;
  return {
    indexed: false,
    length: () => count,
    *prepare() {
      items ??= yield* explainValues(scout, step - 1, [...Array(count).keys()]);
    },
    at: (index) => ({ ...itemAt(items ?? [], index), name: `operand ${index + 1}` }),
  };
}

function node(value: number, { operands, news, ...making }: Making): Explained {
  const text = numberAndCharacter(value);
  return {
    name: '',
    value: `${text} ← ${making.justification}`,
    children: operands,
    lasts: true,
    proof: { ...LEAF, ...making, text, news: `${text} ${news}.`, hasPremises: operands !== undefined },
  };
}
