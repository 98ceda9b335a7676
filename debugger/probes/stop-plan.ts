// Turns a set of probes into what the machine needs to run under them: where to return, and which events to count.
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

/** Where the machine must return so that these probes can judge the state. */
export function stopsFor(probes: readonly Probe[], siteCount: number): Stops {
  const { sites } = stopsAt(siteCount);
  const conditions = new Map<number, Condition>();
  const hazards = new Set<string>();
  for (const { options } of probes) {
    const condition = options.condition && trueOnFailure(options.condition);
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
export interface BulkCounting {
  readonly stops: Stops;
  /** The probes whose events the counter watches for. */
  readonly delegated: readonly Probe[];
  /** Set if only one is delegated, and its event is exactly its trigger and condition. Then its arrivals can be passed in bulk. */
  readonly exactProbe: Probe | undefined;
}

/** Delegates the probes that look at every step, or else the only one with a hit count. Undefined if the machine cannot take them. */
export function bulkCountingFor(
  probes: readonly Probe[],
  { eventCounter, siteCount }: Machine,
): BulkCounting | undefined {
  const atEveryStep = probes.filter(({ options }) => looksAtEveryStep(options.trigger));
  const counted = probes.filter(({ options }) => options.hitTest);
  const delegated = atEveryStep.length === 0 && counted.length === 1 ? counted : atEveryStep;
  if (!eventCounter || delegated.length === 0) return undefined;
  const events: StepEvent[] = [];
  let isExact = delegated.length === 1;
  for (const { trigger, condition } of delegated.map(({ options }) => options)) {
    const formula = trigger.event?.changes ?? trigger.event?.turnsTrue;
    if (formula ? !eventCounter.understands(formula) : !trigger.sites || trigger.test) return undefined;
    const holds = condition?.formula && compilablePart(condition.formula, eventCounter);
    isExact &&=
      !trigger.isApproximate && (!condition || (holds !== undefined && holds === condition.formula));
    const sites = trigger.sites && stopsAt(siteCount, sitesOfTrigger(trigger, siteCount)).sites;
    events.push({ ...trigger.event, sites, holds });
  }
  const others = probes.filter((probe) => !delegated.includes(probe));
  return {
    stops: { ...stopsFor(others, siteCount), events },
    delegated,
    exactProbe: isExact ? delegated[0] : undefined,
  };
}

/**
 * The part of a condition that can be compiled: all of it, or its leading `&&` operands.
 * For `top == 7 && output.endsWith("x")`, that is `top == 7`.
 */
function compilablePart(formula: Formula, eventCounter: EventCounter): Formula | undefined {
  if (eventCounter.understands(formula)) return formula;
  return formula.kind === 'binary' && formula.operator === '&&'
    ? compilablePart(formula.left, eventCounter)
    : undefined;
}

/** A condition that cannot be evaluated counts as true here, so that the machine returns and the probe reports the failure. */
function trueOnFailure(condition: Condition): Condition {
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
