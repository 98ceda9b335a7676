// How long work learns that it should stop early and still return its result so far.

/** Only whoever made a token changes it. The work polls it between steps. */
export interface CancellationToken {
  readonly isCancelled: boolean;
}

export const NEVER_CANCELLED: CancellationToken = { isCancelled: false };
