// What passes between a host and the view, besides requests to the adapter. It is all plain data, since the two may be
// in different processes.
import type { Thing } from '../../debug-adapter/custom-protocol';
import type { Input } from './input-text';
import type { LiveStatus } from './live-editor';
import type { RunSource } from './run-state';

/** All that the view shows without asking the adapter. */
export interface Status {
  readonly run?: Omit<RunSource, 'ask'>;
  /** Present unless the run is a debug session's. There is no run while the text has had errors from the start. */
  readonly live?: LiveStatus;
  /** The debug session runs a text that has since been changed. */
  readonly outdated?: { readonly reloadKey: string };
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
  | { readonly kind: 'resize'; readonly sizes: PaneSizes }
  | { readonly kind: 'setInput'; readonly input: Input }
  | { readonly kind: 'showCase'; readonly index: number }
  | { readonly kind: 'goToVisit'; readonly which: Visit }
  | { readonly kind: OptionalCommand | 'link' | 'runInclude' | 'reload' };

/** The view has a button for each of these only in a host that offers it. */
export type OptionalCommand = 'saveCase' | 'debugFromHere' | 'share';

export const VISITS = ['first', 'previous', 'next', 'last'] as const;
export type Visit = (typeof VISITS)[number];

/** Each with Shift+Alt. The host binds them. */
export const VISIT_KEYS: Record<Visit, string> = {
  first: 'Home',
  previous: 'Page Up',
  next: 'Page Down',
  last: 'End',
};
