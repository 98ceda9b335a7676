// What passes between a host and the view, besides requests to the adapter. It is all plain data, since the two may be
// in different processes.
import type { Thing } from '../../debug-adapter/custom-protocol';
import type { RunSource } from './run-state';

/** All that the view shows without asking the adapter. */
export interface Status {
  readonly run?: Omit<RunSource, 'ask'>;
  readonly hex: boolean;
  readonly speed: number;
  readonly sizes: PaneSizes;
}

/** In pixels, by the name of each border that the user has dragged. */
export type PaneSizes = Readonly<Record<string, number | undefined>>;

/** What the user asks of the view from outside it. */
export type ViewCommand =
  | { readonly kind: 'focus'; readonly part: 'timeline' | 'hits' }
  | { readonly kind: 'explain'; readonly thing: Thing };

/** What the user asks of the host from inside the view. */
export type HostCommand =
  | { readonly kind: 'playOrPause' }
  | { readonly kind: 'setSpeed'; readonly speed: number }
  | { readonly kind: 'resize'; readonly sizes: PaneSizes };
