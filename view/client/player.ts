// Play and pause. The adapter makes the frames; a client only chooses the speed.
import { THREAD_ID } from '../../debug-adapter/protocol/addresses';
import { plural } from '../../languages/common/wording';
import type { RunSource } from './run-state';

/** In steps a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 1000, 10_000, 1_000_000];
export const DEFAULT_SPEED = 10;

export function describeSpeed(speed: number): string {
  return `${plural(speed, 'step')}/s`;
}

/** Plays a paused run, and pauses any other. */
export async function playOrPause(run: RunSource, stepsPerSecond: number): Promise<void> {
  if (run.state.phase === 'paused') await run.ask('tarpit/play', { stepsPerSecond });
  else await run.ask('pause', { threadId: THREAD_ID });
}

/** A run that is not playing takes the speed when it next starts to. */
export async function changeSpeed(run: RunSource | undefined, stepsPerSecond: number): Promise<void> {
  if (run?.state.phase === 'playing') await run.ask('tarpit/play', { stepsPerSecond });
}
