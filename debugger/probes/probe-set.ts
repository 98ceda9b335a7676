import { UserError } from '../../languages/common/errors';
import type { Formula } from '../../languages/common/formula';
import { type Condition, type Machine, type Stops, stopsAt } from '../../languages/common/machine';
import { MultiMap } from '../../languages/common/multi-map';
import type { Hit, Milestone, Probe } from './probe';

/** The probes of a run, with the stops that the machine needs for them. Any change makes a new set. */
export class ProbeSet {
  readonly everyStep: boolean;
  /** Some probe can stop the run. */
  readonly canStop: boolean;
  private readonly bySite = new MultiMap<Probe>();
  private readonly elsewhere: Probe[] = [];
  private readonly counted: readonly Probe[];
  private readonly variants = new Map<string, ProbeSet>();
  private extended: ProbeSet | undefined;
  private knownStops: Stops | undefined;

  constructor(
    private readonly machine: Machine,
    readonly probes: readonly Probe[],
    private readonly does = { stop: true, log: true },
  ) {
    for (const probe of probes) {
      const { sites } = probe.options.trigger;
      if (typeof sites === 'object') for (const site of sites) this.bySite.add(site, probe);
      else this.elsewhere.push(probe);
    }
    this.everyStep = this.elsewhere.some(({ options: { trigger } }) => !trigger.sites && !trigger.hazard);
    this.canStop = probes.some(({ options }) => !options.log);
    this.counted = probes.filter(({ options }) => options.hitTest);
  }

  /** For a replay: only keeps hit counts right. */
  get counting(): ProbeSet {
    return this.variant('counting', () => this.counted, { stop: false, log: false });
  }

  /** For new steps that must not stop. */
  get passing(): ProbeSet {
    const chosen = (): Probe[] => this.probes.filter(({ options }) => options.hitTest ?? options.log);
    return this.variant('passing', chosen, { stop: false, log: true });
  }

  /** For finding stops in the past. */
  get searching(): ProbeSet {
    const chosen = (): Probe[] => this.probes.filter(({ options }) => options.hitTest ?? !options.log);
    return this.variant('searching', chosen, { stop: true, log: false });
  }

  with(extra: Probe): ProbeSet {
    if (this.extended?.probes.at(-1) !== extra)
      this.extended = new ProbeSet(this.machine, [...this.probes, extra], this.does);
    return this.extended;
  }

  get stops(): Stops {
    return (this.knownStops ??= this.buildStops());
  }

  /** Call once for each state that the machine returns in. `hasNextStep` is false at the end of the run. */
  arrive(hasNextStep: boolean): readonly Hit[] {
    let hits = NO_HITS;
    for (const probe of this.here()) {
      if (!hasNextStep && !probe.options.trigger.looksBack) continue;
      const hit = probe.arrive(this.does.log);
      if (hit && this.does.stop) hits = [...hits, hit];
    }
    return hits;
  }

  logAfterJump(): void {
    for (const probe of this.here()) probe.logAfterJump();
  }

  reset(): void {
    for (const { options } of this.probes) options.trigger.reset?.();
  }

  startNewFuture(): void {
    for (const probe of this.probes) probe.startNewFuture();
  }

  knowsCountsAt(milestone: Milestone): boolean {
    return this.counted.every((probe) => probe.knowsCountAt(milestone));
  }

  noteCountsAt(milestone: Milestone): void {
    for (const probe of this.counted) probe.noteCountAt(milestone);
  }

  restoreCounts(milestone: Milestone): void {
    for (const probe of this.counted) probe.restoreCount(milestone);
  }

  private here(): Probe[] {
    const { site } = this.machine;
    const others = this.elsewhere.filter(
      ({ options: { trigger } }) => typeof trigger.sites !== 'function' || trigger.sites(site),
    );
    return this.bySite.count(site) > 0 ? [...this.bySite.get(site), ...others] : others;
  }

  private variant(key: string, probes: () => readonly Probe[], does: ProbeSet['does']): ProbeSet {
    let variant = this.variants.get(key);
    if (!variant) {
      variant = new ProbeSet(this.machine, probes(), does);
      // The same stops let the machine use the code that it has compiled for them.
      if (variant.probes.length === this.probes.length) variant.knownStops = this.stops;
      this.variants.set(key, variant);
    }
    return variant;
  }

  private buildStops(): Stops {
    const { siteCount } = this.machine;
    const { sites } = stopsAt(siteCount);
    const conditions = new Map<number, Condition>();
    const hazards = new Set<string>();
    for (const probe of this.probes) {
      const { trigger } = probe.options;
      const condition = conditionOf(probe);
      const arm = (site: number): void => {
        const earlier = conditions.get(site);
        if (condition && (earlier || !sites[site]))
          conditions.set(site, earlier ? either(earlier, condition) : condition);
        else if (earlier) conditions.delete(site);
        sites[site] = 1;
      };
      if (trigger.hazard) hazards.add(trigger.hazard);
      if (typeof trigger.sites === 'object') trigger.sites.forEach(arm);
      else if (trigger.sites) for (let site = 0; site < siteCount; site++) if (trigger.sites(site)) arm(site);
    }
    return { sites, conditions, hazards };
  }
}

const NO_HITS: readonly Hit[] = [];

/** The machine can pass a site by itself while the condition is false, unless the trigger must see every arrival. */
function conditionOf({ options: { condition, trigger } }: Probe): Condition | undefined {
  if (!condition || trigger.reset) return undefined;
  const holds = (): boolean => {
    try {
      return condition.holds();
    } catch (error) {
      // The probe reports the failure once the machine has stopped.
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
