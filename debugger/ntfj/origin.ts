import { itemAt } from '../../languages/common/search';
import { describePosition } from '../../languages/common/source';
import { grouped } from '../../languages/common/wording';
import { commandOf, Op, stackChange } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { numberAndCharacter } from '../../languages/ntfj/values';
import type { Origin } from '../roles/items';
import type { Task } from '../time/task';
import type { Timeline } from '../time/timeline';

/** What is needed to undo a step's effect on positions: the command, and the stack before it. */
export interface PastStep {
  readonly site: number;
  readonly op: number;
  readonly top: number;
  readonly depth: number;
}

const FIRST_STRETCH = 256;
const LONGEST_STRETCH = 2 ** 20;

/** Follows the value `index` below the top back through the past, a stretch of replayed steps at a time. */
export function* findOrigin(
  machine: NtfjMachine,
  index: number,
  timeline: Timeline,
): Task<Origin | undefined> {
  const value = numberAndCharacter(machine.stack.peek(index));
  let position: number | undefined = index;
  for (let end = machine.steps, length = FIRST_STRETCH; ; length = Math.min(4 * length, LONGEST_STRETCH)) {
    for (const { indexBefore } of timeline.editsAt(end).reverse()) {
      position = indexBefore ? indexBefore(position) : position;
      if (position === undefined)
        return { step: end, description: `${value} comes from your edit after step ${grouped(end)}.` };
    }
    if (end === 0) return { step: 0, description: `${value} comes from the input.` };

    const start = Math.max(timeline.editedBefore(end), end - length);
    const stepAt = yield* recordSteps(machine, timeline, start, end);
    if (timeline.interrupted) return undefined;
    for (; end > start; end--) {
      const step = stepAt(end);
      position = indexBeforeStep(position, step);
      if (position !== undefined) continue;
      const where = `${commandOf(step.op).name} at ${describePosition(machine.spanOf(step.site))}`;
      return {
        step: end - 1,
        description: `${value} is about to be made by ${where}, in step ${grouped(end)}.`,
      };
    }
  }
}

/** Replays the steps after `start` up to `end`, and gives a way to look each up by its number. */
export function* recordSteps(
  machine: NtfjMachine,
  timeline: Timeline,
  start: number,
  end: number,
): Task<(step: number) => PastStep> {
  const record = new Int32Array(3 * (end - start));
  let length = 0;
  yield* timeline.replayEach(start, end, () => {
    record[length++] = machine.site;
    record[length++] = machine.stack.peek(0);
    record[length++] = machine.stack.depth;
  });
  return (step) => {
    const at = 3 * (step - 1 - start);
    const site = record[at] ?? 0;
    return {
      site,
      op: itemAt(machine.program.ops, site),
      top: record[at + 1] ?? 0,
      depth: record[at + 2] ?? 0,
    };
  };
}

/** Where the value at `index` stood before `step`; undefined if the step made it, also as the 0 of an empty stack. */
function indexBeforeStep(index: number, { op, top, depth }: PastStep): number | undefined {
  const { pops, pushes } = stackChange(op, top);
  if (op === Op.Rotate || op === Op.RevRotate) {
    const size = depth - 1;
    const turn = Math.max(0, top) % size;
    return 1 + ((index + (op === Op.Rotate ? size - turn : turn)) % size);
  }
  if (index >= pushes) return index - pushes + pops;
  const source = op === Op.Dup ? 0 : op === Op.Swap ? 1 - index : depth;
  return source < depth ? source : undefined;
}
