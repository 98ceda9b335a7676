// What the view needs from the page that it is in. The colours come as the CSS variables that `style.css` lists.
import type { Place, Thing } from '../../debug-adapter/custom-protocol';
import type { Ask } from '../client/adapter-link';
import type { HostCommand, OptionalCommand } from '../client/status';

export interface ViewHost {
  readonly offers: readonly OptionalCommand[];
  /** The way to ask the adapter of the run that has this id. */
  adapterOf(runId: string): Ask;
  /** Shows a place in the source. With `keepsFocus`, the focus stays in the view. */
  showPlace(place: Place, keepsFocus: boolean): void;
  perform(command: HostCommand): void;
  /** For a host that has context menus: gives the element that of a value, a theorem or a character, or none. */
  offerMenu?(element: HTMLElement, runId: string, thing: Thing | undefined): void;
}
