// What a run needs from whoever starts it, and what it tells them as it goes.
import type { Clock } from '../../languages/common/host';
import type { Span } from '../../languages/common/source';
import type { Breakpoints } from '../breakpoints/registry';
import type { KnownRun } from '../questions/run-profile';
import type { Capture } from '../roles/inspector';
import type { HistoryLimits } from '../time/history';
import type { Stop } from './stops';

export interface ExecutionHost {
  readonly clock: Clock;
  readonly breakpoints: Breakpoints;
  readonly listener: ExecutionListener;
  memoryIsLow(): boolean;
  /** These two replace the usual limits on checkpoints and on the time spent looking ahead. */
  readonly limits?: HistoryLimits;
  readonly aheadMs?: number;
}

export interface ExecutionListener {
  /** The program's own output, once for each step. */
  print(text: string): void;
  /** A line of a logpoint, or the program's request to show its state. The callbacks are good only during the call. */
  log(place: Span, message: () => string, capture?: () => Capture): void;
  /** The debugger's own words. */
  say(text: string): void;
  complain(text: string, place?: Span): void;
  /** Between two slices of a move. */
  progressed(): void;
  /** The state is about to change. `unasked` if the client does not expect that, as after `goto` in the console. */
  resumed(unasked: boolean): void;
  stopped(stop: Stop): void;
  /** A new future begins. `stands` is the present stop if it still holds; otherwise `stopped` follows. */
  edited(stands: Stop | undefined): void;
  /** A frame of an animation is ready to be shown. */
  played(step: number, place: Span): void;
  /** The look ahead has come further, or has started again. */
  lookedAhead(known: KnownRun): void;
  exited(status: number): void;
}
