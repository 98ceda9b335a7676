// A travel whose destination takes a search to find. The search runs on the replayer, so the state can be shown meanwhile.
import { runWhile, type Task } from '../time/task';
import type { Move, MoveContext, MoveResult } from './moves';

export interface Destination<Answer> {
  readonly step: number;
  /** Called on arriving: how to report the stop, and what to answer whoever asked. */
  arrive(): { readonly stop: MoveResult; readonly answer: Answer };
}

export class SearchMove<Answer> implements Move {
  readonly forward = false;
  isInspectable = true;
  /** Undefined unless it has arrived. */
  answer: Answer | undefined;
  wasPaused = false;

  constructor(private readonly search: Task<Destination<Answer>>) {}

  *perform({ timeline, token }: MoveContext): Task<MoveResult> {
    const destination = yield* runWhile(() => !token.isCancelled, this.search);
    this.isInspectable = false;
    // The move that this one replaced may have left the machine in the middle of a replay, which a seek mends.
    yield* timeline.seek(destination?.step ?? timeline.machine.steps, token);
    this.wasPaused = token.isCancelled;
    if (!destination || this.wasPaused) return { reason: 'pause' };
    const { stop, answer } = destination.arrive();
    this.answer = answer;
    return stop;
  }
}
