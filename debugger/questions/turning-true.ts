// The trigger behind `when`: a rising edge of a condition.
import { UserError } from '../../languages/common/errors';
import { type Formula, namesIn } from '../../languages/common/formula';
import type { Machine } from '../../languages/common/machine';
import { grouped } from '../../languages/common/wording';
import type { Trigger } from '../probes/trigger';
import type { Watch } from '../roles/watches';

/** Fires where `watch` holds and did not a step before. Where it fails it does not hold, and `failure` says so. */
export function turningTrue(
  watch: Watch,
  machine: Machine,
): { trigger: Trigger; failure: () => string | undefined } {
  let failure: string | undefined;
  const holds = (): boolean => {
    try {
      return watch.holds();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failure ??= `At step ${grouped(machine.steps)} it fails, which counts as false: ${error.message}`;
      return false;
    }
  };
  let held = false;
  const trigger: Trigger = {
    ...(watch.formula && eventOf(watch.formula, machine)),
    firesAfterStep: true,
    seesEdits: true,
    reset() {
      held = holds();
    },
    test() {
      const before = held && machine.steps > 0;
      held = holds();
      return held && !before ? () => 'It turns true.' : undefined;
    },
  };
  return { trigger, failure: () => failure };
}

function eventOf(formula: Formula, { eventCounter }: Machine): Pick<Trigger, 'event' | 'isApproximate'> {
  const isAboutOutput = namesIn(formula).every((name) => /^output\b/.test(name));
  if (!isAboutOutput || eventCounter?.understands(formula)) return { event: { turnsTrue: formula } };
  return { event: { changes: { kind: 'name', name: 'output.length' } }, isApproximate: true };
}
