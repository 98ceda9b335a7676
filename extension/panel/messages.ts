import type { CustomRequests, Place, ProofNode } from '../../debug-adapter/custom-protocol';
import type { SessionState } from '../debug/sessions';

/** What the extension tells the page. */
export type ToPage =
  | Notice
  | { readonly kind: 'answer'; readonly ticket: number; readonly body?: unknown; readonly error?: string };

export type Notice =
  | { readonly kind: 'status'; readonly status: Status }
  | { readonly kind: 'explain'; readonly node: ProofNode }
  | { readonly kind: 'focus'; readonly part: 'timeline' | 'hits' };

export interface Status {
  /** Undefined when the session in focus is not Tarpit's. */
  readonly session: (Omit<SessionState, 'place'> & { readonly id: string }) | undefined;
  readonly hex: boolean;
  readonly speed: number;
}

/** What the page tells the extension. */
export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'focus'; readonly hasFocus: boolean }
  | { readonly kind: 'reveal'; readonly place: Place; readonly preserveFocus: boolean }
  | { readonly kind: 'play' }
  | { readonly kind: 'speed'; readonly speed: number }
  | PageRequest;

/** The extension passes it on to the session's adapter. */
export interface PageRequest {
  readonly kind: 'request';
  readonly ticket: number;
  readonly sessionId: string;
  readonly name: keyof CustomRequests;
  readonly args: CustomRequests[keyof CustomRequests]['arguments'];
}
