import type { StepEvent } from '../../languages/common/machine';

/** When a breakpoint is worth a look, before its condition and hit count are asked. */
export interface Trigger {
  /** It looks on arriving at these sites. With neither this nor `hazard`, it looks after every step. */
  readonly sites?: readonly number[] | ((site: number) => boolean);
  /** It looks when the machine reports this hazard. */
  readonly hazard?: string;
  /** It is about the step just made and not the next, so it also looks when the run has ended. */
  readonly looksBack?: boolean;
  /** It looks at a step as the user's edits left it. Others look before those, as they did the first time. */
  readonly seesEdits?: boolean;
  /** For one that looks after every step: exactly when `test` says something, so that an event counter can tell. */
  readonly event?: Pick<StepEvent, 'changes' | 'turnsTrue'>;
  /** The event is only a hint: it also happens where `test` says nothing. */
  readonly isHinted?: boolean;
  /** Says what happened, or undefined if nothing did. The words are made only if they are shown. */
  readonly test?: () => (() => string) | undefined;
  /** Takes the present state as the one that `test` compares with. */
  readonly reset?: () => void;
}

export function looksAtEveryStep({ sites, hazard }: Trigger): boolean {
  return !sites && !hazard;
}

export function sitesOfTrigger({ sites }: Trigger, siteCount: number): readonly number[] {
  if (typeof sites !== 'function') return sites ?? [];
  const found: number[] = [];
  for (let site = 0; site < siteCount; site++) if (sites(site)) found.push(site);
  return found;
}
