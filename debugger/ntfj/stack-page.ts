// A page of the stack for the view, with what the last step did to it.
import { grouped, plural } from '../../languages/common/wording';
import { commandOf, Op, stackChange } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { bitsOf, characterLiteral, numberAndCharacter } from '../../languages/ntfj/values';
import type { StatePage, RowRange, StackCell } from '../roles/inspector';
import type { Children } from '../roles/items';
import { finish } from '../time/task';
import type { MainTimeline } from '../time/main-timeline';
import { nextStep, type PendingCommand } from './origin';

export function stackPage(
  machine: NtfjMachine,
  children: Children,
  { start, count }: RowRange,
  timeline: MainTimeline,
): StatePage {
  const { stack, steps } = machine;
  const edited = timeline.editsAt(steps).length > 0;
  const last = steps > 0 && !edited ? lastStepOf(machine, timeline) : undefined;

  const rows = Array.from({ length: Math.min(count, stack.depth - start) }, (_, offset): StackCell => {
    const index = start + offset;
    const value = stack.peek(index);
    const changed = last !== undefined && wasPlaced(index, last);

    return { index, value, character: characterLiteral(value), bits: bitsOf(value), changed };
  });
  const lastStep = last
    ? describeStep(machine, last)
    : edited
      ? 'You changed the program here.'
      : 'Nothing has run yet.';
  return { language: 'ntfj', lastStep, total: stack.depth, rows, stack: children };
}

/** Scrolling asks for many pictures of one stop. */
const lastSteps = new WeakMap<MainTimeline, { steps: number; future: number; step: PendingCommand }>();

// The machine does not record its last step, which would slow every run, so the step is replayed.
function lastStepOf(machine: NtfjMachine, timeline: MainTimeline): PendingCommand {
  const { steps } = machine;
  const known = lastSteps.get(timeline);
  if (known?.steps === steps && known.future === timeline.future) return known.step;
  finish(timeline.seek(steps - 1));
  const step = nextStep(machine);
  finish(timeline.seek(steps));
  lastSteps.set(timeline, { steps, future: timeline.future, step });
  return step;
}

function wasPlaced(index: number, { op, top, depth }: PendingCommand): boolean {
  const moved = Math.max(0, top) % (depth - 1);
  if (op === Op.Rotate) return index < moved;
  if (op === Op.RevRotate) return index >= depth - 1 - moved;
  return index < (op === Op.Dup && depth > 0 ? 1 : stackChange(op, top).pushes);
}

function describeStep(machine: NtfjMachine, step: PendingCommand): string {
  return `${commandOf(step.op).name} ${effectOf(machine, step)}.`;
}

function effectOf({ stack, site }: NtfjMachine, { op, top }: PendingCommand): string {
  const result = numberAndCharacter(stack.peek(0));
  switch (op) {
    case Op.Nand:
      return `popped two values and pushed ${result}`;
    case Op.Byte:
      return top > 1 ? `unpacked ${numberAndCharacter(top)} into 8 bits` : `packed 8 values into ${result}`;
    case Op.Jump:
      return `went to command ${grouped(site)}`;
    case Op.Out:
      return `printed ${numberAndCharacter(top)}`;
    case Op.Peek:
      return top === 0 ? `saw 0 and skipped to command ${grouped(site)}` : `saw ${result} and went on`;
    case Op.Drop:
      return `popped ${numberAndCharacter(top)}`;
    case Op.Dup:
      return `copied ${result}`;
    case Op.Swap:
      return 'swapped the top two values';
    case Op.Rotate:
      return `moved ${plural(Math.max(0, top), 'value')} from the bottom to the top`;
    case Op.RevRotate:
      return `moved ${plural(Math.max(0, top), 'value')} from the top to the bottom`;
    case Op.EndPeek:
    case Op.Debug:
      return 'changed nothing';
    default:
      return `pushed ${result}`;
  }
}
