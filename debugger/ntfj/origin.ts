// Finds the step that made a stack value, by replaying the past with a tag on each value.
import type { Span } from '../../languages/common/source';
import { Provenance } from '../../languages/ntfj/provenance';
import { Op } from '../../languages/ntfj/commands';
import type { NtfjMachine } from '../../languages/ntfj/machine';
import { spanOfCommand } from '../../languages/ntfj/program';
import type { Replayer } from '../time/replayer';
import type { Task } from '../time/task';

/** What put a value on the stack: a step, an edit at a step, or the input. */
export type Origin =
  { readonly kind: 'step' | 'edit'; readonly step: number } | { readonly kind: 'input'; readonly step: 0 };

const FIRST_INTERVAL = 256;
const LONGEST_INTERVAL = 2 ** 24;

/**
 * The origins of the values at `indexes` below the top at `step`. A machine runs only forwards, so this replays ever
 * earlier intervals of the past with a tag on each value, until every one is seen being made.
 */
export function* findOrigins(
  replayer: Replayer<NtfjMachine>,
  step: number,
  indexes: readonly number[],
): Task<Origin[]> {
  const { timeline } = replayer;
  let searches: (Origin | number)[] = [...indexes];
  const follow = (back: (index: number) => Origin | number): void => {
    searches = searches.map((search) => (typeof search === 'number' ? back(search) : search));
  };
  for (let end = step, length = FIRST_INTERVAL; ; length = Math.min(8 * length, LONGEST_INTERVAL)) {
    for (const { indexBefore } of timeline.editsAt(end).reverse()) {
      if (indexBefore) follow((index) => indexBefore(index) ?? { kind: 'edit', step: end });
    }
    if (end === 0) follow(() => ({ kind: 'input', step: 0 }));
    const found = searches.filter((search) => typeof search !== 'number');
    if (found.length === searches.length) return found;

    const start = Math.max(timeline.editedBefore(end), end - length);
    yield* replayer.workAt(start, function* (machine) {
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
    if (length === LONGEST_INTERVAL) yield 1 - end / step;
  }
}

/** A command, and the stack before it. */
export interface PendingCommand {
  readonly site: number;
  readonly span: Span;
  readonly op: number;
  readonly top: number;
  readonly depth: number;
}

export function nextStep({ site, stack, program }: NtfjMachine): PendingCommand {
  const op = program.ops[site] ?? Op.EndPeek;
  return { site, span: spanOfCommand(program, site), op, top: stack.peek(0), depth: stack.depth };
}
