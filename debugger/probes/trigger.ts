/** When a breakpoint is worth a look, before its condition and hit count are asked. */
export interface Trigger {
  /** It looks on arriving at these sites. With neither this nor `hazard`, it looks after every step. */
  readonly sites?: readonly number[] | ((site: number) => boolean);
  /** It looks when the machine reports this hazard. */
  readonly hazard?: string;
  /** It is about the step just made and not the next, so it also looks when the run has ended. */
  readonly looksBack?: boolean;
  /** Says what happened, or undefined if nothing did. The words are made only if they are shown. */
  readonly test?: () => (() => string) | undefined;
  /** Takes the present state as the one that `test` compares with. */
  readonly reset?: () => void;
}
