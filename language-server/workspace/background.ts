import { setImmediate } from 'node:timers/promises';
import type { Program, Workspace } from './workspace';

/**
 * Does a program's slow work in slices, with the messages that arrive handled in between.
 * Stops early when an edit replaces the program or `isWanted` turns false; a later call goes on from there.
 */
export async function finishWork(
  program: Program,
  workspace: Workspace,
  isWanted: () => boolean,
): Promise<void> {
  const { analysis } = program;
  while (analysis.work && workspace.isCurrent(program) && isWanted()) {
    const deadline = performance.now() + SLICE_MS;
    do {
      if (analysis.work()) return;
    } while (performance.now() < deadline);
    await setImmediate();
  }
}

const SLICE_MS = 3;
