import type { Clock } from '../host';
import type { Program, Programs } from './programs';

/**
 * Does a program's slow work in slices, with the messages that arrive handled in between.
 * Stops early when an edit replaces the program or `isWanted` turns false; a later call goes on from there.
 */
export async function finishWork(
  program: Program,
  programs: Programs,
  clock: Clock,
  isWanted: () => boolean,
): Promise<void> {
  const { analysis } = program;
  while (analysis.work && programs.isCurrent(program) && isWanted()) {
    const deadline = clock.now() + SLICE_MS;
    do {
      if (analysis.work()) return;
    } while (clock.now() < deadline);
    await clock.nextTurn();
  }
}

const SLICE_MS = 3;
