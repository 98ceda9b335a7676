// When a probe looks at the state, before its condition and hit count are asked.
import type { StepEvent } from '../../languages/common/machine';

export interface Trigger {
  /** The probe is tested at these sites (places in the program). With no sites and no `hazard`, after every step. */
  readonly sites?: readonly number[] | ((site: number) => boolean);
  /** The name of a risky operation, such as popping an empty stack. The machine returns for the probe to judge it. */
  readonly hazard?: string;
  /** It is about the step just made and not the next, so it also looks when the run has ended. */
  readonly firesAfterStep?: boolean;
  /** It sees a step's state after the user's edits there. Other triggers see it before them, as they did the first time. */
  readonly seesEdits?: boolean;
  /** For a trigger that looks after every step: `test` as a formula, which an event counter can watch for. */
  readonly event?: Pick<StepEvent, 'changes' | 'turnsTrue'>;
  /** The event also happens at some steps at which `test` does not fire. */
  readonly isApproximate?: boolean;
  /** Undefined if it does not fire. Otherwise a function that says what happened, called only if that is shown. */
  readonly test?: () => (() => string) | undefined;
  /** Takes the present state as the one that `test` compares with. */
  readonly reset?: () => void;
}

export function looksAtEveryStep({ sites, hazard }: Trigger): boolean {
  return !sites && !hazard;
}

/** A trigger without sites looks everywhere. */
export function looksAt({ sites }: Trigger, site: number): boolean {
  return typeof sites === 'function' ? sites(site) : (sites?.includes(site) ?? true);
}

export function sitesOfTrigger({ sites }: Trigger, siteCount: number): readonly number[] {
  if (typeof sites !== 'function') return sites ?? [];
  const found: number[] = [];
  for (let site = 0; site < siteCount; site++) if (sites(site)) found.push(site);
  return found;
}
