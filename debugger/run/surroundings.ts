import type { Clock } from '../../languages/common/host';
import type { Span } from '../../languages/common/source';
import type { Breakpoints } from '../breakpoints/registry';
import type { KnownRun } from '../questions/survey';
import type { Capture } from '../roles/inspector';
import type { HistoryLimits } from '../time/history';
import type { Stop } from './stops';

/** What a run needs from whoever starts it. */
export interface Surroundings {
  readonly clock: Clock;
  readonly breakpoints: Breakpoints;
  readonly listener: Listener;
  memoryIsLow(): boolean;
  /** In place of the usual ones. */
  readonly limits?: HistoryLimits;
  readonly aheadMs?: number;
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
  /** A new future begins. `stands` is the stop that still holds, unless a new one is about to be told. */
  edited(stands: Stop | undefined): void;
  /** A frame of an animation is ready to be shown. */
  played(step: number, place: Span): void;
  /** The look ahead has come further, or has started again. */
  surveyed(known: KnownRun): void;
  exited(status: number): void;
}
