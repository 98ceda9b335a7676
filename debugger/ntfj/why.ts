// The tree of the values that made a stack value or an output character.
import { itemAt } from '../../languages/common/search';
import { describePosition, type Span } from '../../languages/common/source';
import { grouped } from '../../languages/common/wording';
import { commandOf, Op, stackChange } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { CONSTANT_LENGTH, constantAt } from '../../languages/ntfj/program';
import { numberAndCharacter } from '../../languages/ntfj/values';
import { type Children, type Explained, type StateItem, LEAF, type Proof } from '../roles/items';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';
import { findOrigins, nextStep, type Origin } from './origin';

/** The value `index` below the top at `step`, as the root of a tree that is worked out as it is opened. */
export function* explainValue(replayer: Replayer<NtfjMachine>, step: number, index: number): Task<Explained> {
  return itemAt(yield* explainValues(replayer, step, [index]), 0);
}

/** The character that `step` printed, above the value that it was. */
export function* explainOutput(replayer: Replayer<NtfjMachine>, step: number): Task<Explained> {
  const { top, span } = yield* replayer.readAt(step - 1, nextStep);
  const where = `OUT at ${describePosition(span)}, in step ${grouped(step)}`;
  return node(top, {
    id: step,
    step: step - 1,
    span,
    justification: `printed by ${where}`,
    predicate: `is about to be printed by ${where}`,
    operands: operandsOf(replayer, step, 1),
  });
}

interface Derivation extends Pick<Proof, 'id' | 'step' | 'span' | 'justification'> {
  /** Follows the value in the message on pausing at `step`: "is about to be made by NAND…". */
  readonly predicate: string;
  readonly operands?: Children;
}

function* explainValues(
  replayer: Replayer<NtfjMachine>,
  step: number,
  indexes: readonly number[],
): Task<Explained[]> {
  const { values, depth, span } = yield* replayer.readAt(step, (machine) => ({
    ...nextStep(machine),
    values: indexes.map((index) => machine.stack.peek(index)),
  }));
  const origins = yield* findOrigins(
    replayer,
    step,
    indexes.filter((index) => index < depth),
  );
  const items: Explained[] = [];
  for (const [at, value] of values.entries()) {
    const origin = origins[at];
    items.push(
      node(value, origin ? yield* derivationOf(replayer, origin) : fromEmptyStack(step + 1, span, '')),
    );
  }
  return items;
}

function* derivationOf(replayer: Replayer<NtfjMachine>, { kind, step }: Origin): Task<Derivation> {
  if (kind !== 'step') {
    const justification = kind === 'input' ? 'the input' : `your edit after step ${grouped(step)}`;
    return { id: step, step, span: undefined, justification, predicate: `comes from ${justification}` };
  }
  // A jump can land inside a constant, and an edit can change its bits.
  const first = step - CONSTANT_LENGTH;
  const isUnedited = first >= replayer.timeline.editedBefore(step);
  const firstSite = isUnedited ? yield* replayer.readAt(first, ({ site }) => site) : undefined;
  const { site, op, top, span } = yield* replayer.readAt(step - 1, nextStep);
  const { name } = commandOf(op);
  if (op === Op.Dup || op === Op.Swap) return fromEmptyStack(step, span, ` by ${name}`);

  const where = (at: Span): string => `at ${describePosition(at)}, in step ${grouped(step)}`;
  const derivation = { id: step, step: step - 1, predicate: `is about to be made by ${name} ${where(span)}` };
  const constant = constantAt(replayer.machine.program, site);
  if (constant?.last === site && constant.first === firstSite) {
    const whole = { ...span, start: replayer.machine.spanOf(constant.first).start };
    return { ...derivation, span: whole, justification: `a constant ${where(whole)}` };
  }
  const { pops } = stackChange(op, top);
  const operands = pops > 0 ? operandsOf(replayer, step, pops) : undefined;
  return { ...derivation, span, justification: `${name} ${where(span)}`, operands };
}

function fromEmptyStack(step: number, span: Span, by: string): Derivation {
  const how = `read from the empty stack${by} at ${describePosition(span)}, in step ${grouped(step)}`;
  return { id: step, step: step - 1, span, justification: how, predicate: `is about to be ${how}` };
}

/** The values that `step` popped, top first. */
function operandsOf(replayer: Replayer<NtfjMachine>, step: number, count: number): Children {
  let items: readonly StateItem[] | undefined;
  return {
    indexed: false,
    length: () => count,
    *prepare() {
      items ??= yield* explainValues(replayer, step - 1, [...Array(count).keys()]);
    },
    at: (index) => ({ ...itemAt(items ?? [], index), name: `operand ${index + 1}` }),
  };
}

function node(value: number, { operands, predicate, ...derivation }: Derivation): Explained {
  const text = numberAndCharacter(value);
  return {
    name: '',
    value: `${text} ← ${derivation.justification}`,
    children: operands,
    lasts: true,
    proof: {
      ...LEAF,
      ...derivation,
      text,
      arrivalMessage: `${text} ${predicate}.`,
      hasPremises: operands !== undefined,
    },
  };
}
