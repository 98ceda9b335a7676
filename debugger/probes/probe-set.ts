import type { Machine, Stops } from '../../languages/common/machine';
import { MultiMap } from '../../languages/common/multi-map';
import { type Skimming, skimmingFor, stopsFor } from './plan';
import type { Hit, Milestone, Probe } from './probe';
import { looksAtEveryStep } from './trigger';

/** With fewer arrivals to pass than this, stopping at each is quicker than skimming. */
const WORTH_SKIMMING = 64;
const NO_HITS: readonly Hit[] = [];

/** The probes of a run, and the quickest way to run the machine under them. Any change makes a new set. */
export class ProbeSet {
  /** Some probe can stop the run. */
  readonly canStop: boolean;
  readonly seesEdits: boolean;
  private readonly everyStep: boolean;
  private readonly bySite = new MultiMap<Probe>();
  private readonly elsewhere: Probe[] = [];
  private readonly counted: readonly Probe[];
  private readonly variants = new Map<string, ProbeSet>();
  private extended: ProbeSet | undefined;
  private knownPlan: Plan | undefined;
  /** The probes for which the last run has done all that there is to do. */
  private skimmed: readonly Probe[] = [];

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
    this.everyStep = probes.some(({ options }) => looksAtEveryStep(options.trigger));
    this.seesEdits = probes.some(({ options }) => options.trigger.seesEdits);
    this.canStop = probes.some(canStop);
    this.counted = probes.filter(({ options }) => options.hitTest);
  }

  /** For a replay: only keeps hit counts right. */
  get counting(): ProbeSet {
    return this.variant('counting', () => false, { stop: false, log: false });
  }

  /** For new steps that must not stop. */
  get passing(): ProbeSet {
    return this.variant('passing', ({ options }) => options.log !== undefined, { stop: false, log: true });
  }

  /** For finding stops in the past. */
  get searching(): ProbeSet {
    return this.variant('searching', canStop, { stop: true, log: false });
  }

  get hasLostCount(): boolean {
    return this.counted.some((probe) => probe.hasLostCount);
  }

  with(extra: Probe): ProbeSet {
    if (this.extended?.probes.at(-1) !== extra)
      this.extended = new ProbeSet(this.machine, [...this.probes, extra], this.does);
    return this.extended;
  }

  /** Runs at most `maxSteps`, and no further than to where a probe must look. If it took a step, call `arrive`. */
  run(maxSteps: number): void {
    const { machine } = this;
    const { steps } = machine;
    const { stops, skimming } = this.plan;
    const tallied = skimming?.tallied;
    const spare = !tallied ? 0 : this.does.stop || this.does.log ? tallied.spare : Infinity;
    this.skimmed = [];
    if (!this.everyStep && spare < WORTH_SKIMMING) {
      machine.run(maxSteps, stops);
      return;
    }
    // The last step is left out, since the run may end or be edited there.
    const room = Math.min(maxSteps - 1, tallied && steps < tallied.setAt ? tallied.setAt - steps : Infinity);
    const passed = skimming && room > 0 ? machine.eventCounter?.runCounting(room, skimming.stops, spare) : 0;
    if (skimming && machine.steps > steps) {
      if (passed) tallied?.pass(passed);
      this.skimmed = skimming.skimmed;
      for (const { options } of this.skimmed) options.trigger.reset?.();
    } else {
      machine.run(1, stops);
    }
  }

  /** Call once for each state that the machine returns in. `hasNextStep` is false at the end of the run. */
  arrive(hasNextStep: boolean): readonly Hit[] {
    let hits = NO_HITS;
    for (const probe of this.here()) {
      if ((!hasNextStep && !probe.options.trigger.looksBack) || this.skimmed.includes(probe)) continue;
      const hit = probe.arrive(this.does.log);
      if (hit && this.does.stop) hits = [...hits, hit];
    }
    return hits;
  }

  logAfterJump(): void {
    for (const probe of this.here()) probe.logAfterJump();
  }

  reset(): void {
    this.skimmed = [];
    for (const { options } of this.probes) options.trigger.reset?.();
  }

  startNewFuture(): void {
    for (const probe of this.probes) probe.startNewFuture();
  }

  knowsCountsAt(milestone: Milestone, exact: boolean): boolean {
    return this.counted.every((probe) => probe.knowsCountAt(milestone, exact));
  }

  noteCountsAt(milestone: Milestone): void {
    for (const probe of this.counted) probe.noteCountAt(milestone);
  }

  restoreCounts(milestone: Milestone): void {
    for (const probe of this.counted) probe.restoreCount(milestone);
  }

  private get plan(): Plan {
    const { probes, machine } = this;
    return (this.knownPlan ??= {
      stops: stopsFor(probes, machine.siteCount),
      skimming: skimmingFor(probes, machine),
    });
  }

  private here(): Probe[] {
    const { site } = this.machine;
    const others = this.elsewhere.filter(
      ({ options: { trigger } }) => typeof trigger.sites !== 'function' || trigger.sites(site),
    );
    return this.bySite.count(site) > 0 ? [...this.bySite.get(site), ...others] : others;
  }

  /** Of the probes that count hits, and those that it `keeps`. */
  private variant(key: string, keeps: (probe: Probe) => boolean, does: ProbeSet['does']): ProbeSet {
    let variant = this.variants.get(key);
    if (!variant) {
      const probes = this.probes.filter((probe) => probe.options.hitTest ?? keeps(probe));
      variant = new ProbeSet(this.machine, probes, does);
      // The same stops let the machine use the code that it has compiled for them.
      if (probes.length === this.probes.length) variant.knownPlan = this.plan;
      this.variants.set(key, variant);
    }
    return variant;
  }
}

interface Plan {
  readonly stops: Stops;
  readonly skimming: Skimming | undefined;
}

/** A logpoint too stops where its condition fails. */
function canStop({ options }: Probe): boolean {
  return !options.log || options.condition !== undefined;
}
