// The messages between the extension and the webview that holds the view.
import type { Place } from '../../debug-adapter/custom-protocol';
import type { ArgumentsOf, RequestName } from '../../view/client/adapter-link';
import type { HostCommand, Status, ViewCommand } from '../../view/client/status';

/** They are posted in arrays. */
export type ToPage =
  | { readonly kind: 'status'; readonly status: Status; readonly prefetched?: readonly PageRequest[] }
  | { readonly kind: 'command'; readonly command: ViewCommand }
  | PageAnswer;

export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'focus'; readonly hasFocus: boolean }
  | { readonly kind: 'showPlace'; readonly place: Place; readonly keepsFocus: boolean }
  | { readonly kind: 'command'; readonly command: HostCommand }
  | PageRequest;

/** The extension passes it on to the run's adapter. */
export interface PageRequest {
  readonly kind: 'request';
  readonly ticket: number;
  readonly runId: string;
  readonly name: RequestName;
  readonly args: ArgumentsOf<RequestName>;
}

export interface PageAnswer {
  readonly kind: 'answer';
  readonly ticket: number;
  readonly body?: unknown;
  readonly error?: string;
  /** Requests that the extension has made unasked, on the strength of this message. Their tickets are negative. */
  readonly prefetched?: readonly PageRequest[];
}
