import type { CustomRequests, Place, ProofNode } from '../../debug-adapter/custom-protocol';

/** What the extension tells the view. */
export type ToView =
  | ({ readonly kind: 'status' } & Status)
  | { readonly kind: 'showProof'; readonly theorem: ProofNode }
  | { readonly kind: 'answer'; readonly ticket: number; readonly body?: unknown; readonly error?: string };

export interface Status {
  /** Undefined when the session in focus is not Tarpit's. */
  readonly sessionId: string | undefined;
  readonly paused: boolean;
  readonly hex: boolean;
}

/** What the view tells the extension. */
export type FromView =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly place: Place; readonly preserveFocus: boolean }
  | ViewRequest;

/** The extension passes it on to the session's adapter. */
export interface ViewRequest {
  readonly kind: 'request';
  readonly ticket: number;
  readonly sessionId: string;
  readonly name: keyof CustomRequests;
  readonly args: CustomRequests[keyof CustomRequests]['arguments'];
}
