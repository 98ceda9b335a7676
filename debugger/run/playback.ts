// The move that animates a run at a chosen speed, up to a breakpoint or the end. From the end, it starts again.
import type { Clock } from '../../languages/common/host';
import type { Task } from '../time/task';
import type { Move, MoveContext, MoveResult } from './moves';

export const FRAME_MS = 33;
/** After a longer delay, the animation does not hurry to catch up. */
const LONGEST_FRAME_MS = 250;

export class Playback implements Move {
  readonly forward = true;
  readonly isTravel = true;
  /** Between two frames the state can be shown, and whoever drives this waits `FRAME_MS`. */
  isInspectable = false;

  constructor(
    public stepsPerSecond: number,
    private readonly clock: Clock,
    private readonly onFrame: () => void,
  ) {}

  *perform({ timeline, token }: MoveContext): Task<MoveResult> {
    const { machine } = timeline;
    if (!timeline.canStep()) yield* timeline.seek(0, token);
    let due = 0;
    let shown = -1;
    for (let then = this.clock.now(); ;) {
      this.isInspectable = !token.isCancelled;
      if (machine.steps !== shown && this.isInspectable) this.onFrame();
      shown = machine.steps;
      yield;
      this.isInspectable = false;
      const now = this.clock.now();
      due = (due % 1) + (Math.min(now - then, LONGEST_FRAME_MS) * this.stepsPerSecond) / 1000;
      then = now;
      yield* timeline.recount(token);
      const hits = yield* timeline.advance(machine.steps + Math.floor(due), token);
      if (hits.length > 0 || token.isCancelled || !timeline.canStep()) return { reason: 'pause', hits };
    }
  }
}
