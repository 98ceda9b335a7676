import { UserError } from '../../languages/common/errors';
import type { Formula } from '../../languages/common/formula';
import {
  type Condition,
  type Machine,
  type EventCounter,
  type StepEvent,
  type Stops,
  stopsAt,
} from '../../languages/common/machine';
import type { Probe } from './probe';
import { looksAtEveryStep, sitesOfTrigger } from './trigger';

/** Where the machine must return, for these probes to have their look. */
export function stopsFor(probes: readonly Probe[], siteCount: number): Stops {
  const { sites } = stopsAt(siteCount);
  const conditions = new Map<number, Condition>();
  const hazards = new Set<string>();
  for (const { options } of probes) {
    const condition = options.condition && orFails(options.condition);
    if (options.trigger.hazard) hazards.add(options.trigger.hazard);
    for (const site of sitesOfTrigger(options.trigger, siteCount)) {
      const earlier = conditions.get(site);
      if (condition && (earlier || !sites[site]))
        conditions.set(site, earlier ? either(earlier, condition) : condition);
      else conditions.delete(site);
      sites[site] = 1;
    }
  }
  return { sites, conditions, hazards };
}

/** How an event counter can run for a set of probes. */
export interface Skimming {
  readonly stops: Stops;
  /** The probes that it follows by their events. */
  readonly skimmed: readonly Probe[];
  /** The only one of them, if its event is exactly its arrival. Then arrivals can be counted in bulk. */
  readonly tallied: Probe | undefined;
}

/** For the probes that look at every step, or else for the only one that counts hits. Undefined if it cannot. */
export function skimmingFor(
  probes: readonly Probe[],
  { eventCounter, siteCount }: Machine,
): Skimming | undefined {
  const atEveryStep = probes.filter(({ options }) => looksAtEveryStep(options.trigger));
  const counted = probes.filter(({ options }) => options.hitTest);
  const skimmed = atEveryStep.length === 0 && counted.length === 1 ? counted : atEveryStep;
  if (!eventCounter || skimmed.length === 0) return undefined;
  const events: StepEvent[] = [];
  let isExact = skimmed.length === 1;
  for (const { trigger, condition } of skimmed.map(({ options }) => options)) {
    const formula = trigger.event?.changes ?? trigger.event?.turnsTrue;
    if (formula ? !eventCounter.understands(formula) : !trigger.sites || trigger.test) return undefined;
    const holds = condition?.formula && understoodPart(condition.formula, eventCounter);
    isExact &&= !trigger.isHinted && (!condition || (holds !== undefined && holds === condition.formula));
    const sites = trigger.sites && stopsAt(siteCount, sitesOfTrigger(trigger, siteCount)).sites;
    events.push({ ...trigger.event, sites, holds });
  }
  const others = probes.filter((probe) => !skimmed.includes(probe));
  return {
    stops: { ...stopsFor(others, siteCount), events },
    skimmed,
    tallied: isExact ? skimmed[0] : undefined,
  };
}

/** The formula, or else a start of it without which it is false. */
function understoodPart(formula: Formula, eventCounter: EventCounter): Formula | undefined {
  if (eventCounter.understands(formula)) return formula;
  return formula.kind === 'binary' && formula.operator === '&&'
    ? understoodPart(formula.left, eventCounter)
    : undefined;
}

/** The probe reports a failure once the machine has stopped. */
function orFails(condition: Condition): Condition {
  const holds = (): boolean => {
    try {
      return condition.holds();
    } catch (error) {
      if (error instanceof UserError) return true;
      throw error;
    }
  };
  return { holds, formula: condition.formula };
}

function either(a: Condition, b: Condition): Condition {
  const formula: Formula | undefined = a.formula &&
    b.formula && { kind: 'binary', operator: '||', left: a.formula, right: b.formula };
  return { holds: () => a.holds() || b.holds(), formula };
}
