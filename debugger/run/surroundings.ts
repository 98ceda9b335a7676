import type { Span } from '../../languages/common/source';
import type { Breakpoints } from '../breakpoints/registry';
import type { Capture } from '../roles/inspector';
import type { Clock } from '../time/task';
import type { Stop } from './stops';

/** What a run needs from whoever starts it. */
export interface Surroundings {
  readonly clock: Clock;
  readonly breakpoints: Breakpoints;
  readonly listener: Listener;
  memoryIsLow(): boolean;
}

/** What a run tells as it goes. */
export interface Listener {
  /** The program's own output, once for each step. */
  print(text: string): void;
  /** A line of a logpoint, or the program's request to show its state. The callbacks are good only during the call. */
  log(place: Span, message: () => string, capture?: () => Capture): void;
  /** The debugger's own words. */
  say(text: string): void;
  complain(text: string, place?: Span): void;
  /** Between two slices of a move. */
  progressed(): void;
  /** The state is about to change. `unasked` is for a move that the user does not know to resume the program. */
  resumed(unasked: boolean): void;
  stopped(stop: Stop): void;
  /** The paused state was edited, and the run still stands where it did. */
  edited(): void;
  exited(status: number): void;
}
