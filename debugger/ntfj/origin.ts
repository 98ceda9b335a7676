import type { Span } from '../../languages/common/source';
import { Provenance } from '../../languages/ntfj/provenance';
import { Op } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { spanOfCommand } from '../../languages/ntfj/program';
import type { Scout } from '../time/scout';
import type { Task } from '../time/task';

/** What put a value on the stack: a step, an edit at a step, or the input. */
export type Origin =
  { readonly kind: 'step' | 'edit'; readonly step: number } | { readonly kind: 'input'; readonly step: 0 };

const FIRST_STRETCH = 256;
const LONGEST_STRETCH = 2 ** 24;

/**
 * The origins of the values at `indexes` below the top at `step`. A machine runs only forwards, so this replays ever
 * earlier stretches of the past with a tag on each value, until every one is seen being made.
 */
export function* findOrigins(
  scout: Scout<NtfjMachine>,
  step: number,
  indexes: readonly number[],
): Task<Origin[]> {
  const { timeline } = scout;
  let trails: (Origin | number)[] = [...indexes];
  const follow = (back: (index: number) => Origin | number): void => {
    trails = trails.map((trail) => (typeof trail === 'number' ? back(trail) : trail));
  };
  for (let end = step, length = FIRST_STRETCH; ; length = Math.min(8 * length, LONGEST_STRETCH)) {
    for (const { indexBefore } of timeline.editsAt(end).reverse()) {
      if (indexBefore) follow((index) => indexBefore(index) ?? { kind: 'edit', step: end });
    }
    if (end === 0) follow(() => ({ kind: 'input', step: 0 }));
    const found = trails.filter((trail) => typeof trail !== 'number');
    if (found.length === trails.length) return found;

    const start = Math.max(timeline.editedBefore(end), end - length);
    yield* scout.visit(start, function* (machine) {
      const provenance = (machine.provenance = new Provenance(start, machine.stack.depth));
      try {
        yield* timeline.replay(end);
        follow((index) => {
          const origin = provenance.of(index);
          return 'step' in origin ? { kind: 'step', step: origin.step } : origin.index;
        });
      } finally {
        machine.provenance = undefined;
      }
    });
    end = start;
    if (length === LONGEST_STRETCH) yield 1 - end / step;
  }
}

/** A command, and the stack before it. */
export interface StepAhead {
  readonly site: number;
  readonly span: Span;
  readonly op: number;
  readonly top: number;
  readonly depth: number;
}

export function nextStep({ site, stack, program }: NtfjMachine): StepAhead {
  const op = program.ops[site] ?? Op.EndPeek;
  return { site, span: spanOfCommand(program, site), op, top: stack.peek(0), depth: stack.depth };
}
