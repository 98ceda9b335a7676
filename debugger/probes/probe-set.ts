// Runs a machine under breakpoints without asking them after every step. A *probe* is a breakpoint bound to one run.
// The set tells the machine at which sites to return and under which conditions (predicate pushdown), so the machine
// runs at full speed between them. Each time it returns, the probes there judge the state.
//
// Two kinds would still make it return all the time: a data breakpoint looks after every step, and a hit count
// needs every arrival. If the machine has an event counter, they are *delegated* to it, and it counts in bulk.
// For example, a breakpoint on `*` with hit count 10,000 lets the machine pass 9,999 arrivals in compiled code and
// only say how many it passed. The probe adds those to its count, and judges the 10,000th itself.
//
//   trigger.ts    when a probe looks. Each language makes the triggers for its kinds of breakpoint
//   probe.ts      one probe's verdict: trigger, then condition, then hit test (hit-test.ts), then stop or log
//   stop-plan.ts  what the machine is told, and which probes are delegated
//   probe-set.ts  running under that plan, and the subsets of the probes that replays use. Any change makes a new set
import type { Machine, Stops } from '../../languages/common/machine';
import { MultiMap } from '../../languages/common/multi-map';
import { type BulkCounting, bulkCountingFor, stopsFor } from './stop-plan';
import type { Hit, CheckpointKey, Probe } from './probe';
import { looksAtEveryStep } from './trigger';

/** With fewer arrivals to pass than this, stopping at each is quicker than counting in bulk. */
const MIN_BULK_ARRIVALS = 64;
const NO_HITS: readonly Hit[] = [];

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
  private knownPlan: StopPlan | undefined;
  /** The probes that the event counter has already judged in the last `run`, so that `arrive` skips them. */
  private delegated: readonly Probe[] = [];

  constructor(
    private readonly machine: Machine,
    readonly probes: readonly Probe[],
    private readonly actions = { stop: true, log: true },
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

  /** For seeking over steps that have never run: logpoints write and hits are counted, but nothing stops. */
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
      this.extended = new ProbeSet(this.machine, [...this.probes, extra], this.actions);
    return this.extended;
  }

  /** Runs at most `maxSteps`, and no further than to where a probe must look. If it took a step, call `arrive`. */
  run(maxSteps: number): void {
    const { machine } = this;
    const { steps } = machine;
    const { stops, bulkCounting } = this.plan;
    const exactProbe = bulkCounting?.exactProbe;
    const skippable = !exactProbe
      ? 0
      : this.actions.stop || this.actions.log
        ? exactProbe.skippableArrivals
        : Infinity;
    this.delegated = [];
    if (!this.everyStep && skippable < MIN_BULK_ARRIVALS) {
      machine.run(maxSteps, stops);
      return;
    }
    // The last step is not delegated, since the run may end or be edited there.
    const room = Math.min(
      maxSteps - 1,
      exactProbe && steps < exactProbe.setAt ? exactProbe.setAt - steps : Infinity,
    );
    const passed =
      bulkCounting && room > 0 ? machine.eventCounter?.runCounting(room, bulkCounting.stops, skippable) : 0;
    if (bulkCounting && machine.steps > steps) {
      if (passed) exactProbe?.countArrivals(passed);
      this.delegated = bulkCounting.delegated;
      for (const { options } of this.delegated) options.trigger.reset?.();
    } else {
      machine.run(1, stops);
    }
  }

  /** Call once for each state that the machine returns in. `hasNextStep` is false at the end of the run. */
  arrive(hasNextStep: boolean): readonly Hit[] {
    let hits = NO_HITS;
    for (const probe of this.probesHere()) {
      if ((!hasNextStep && !probe.options.trigger.firesAfterStep) || this.delegated.includes(probe)) continue;
      const hit = probe.arrive(this.actions.log);
      if (hit && this.actions.stop) hits = [...hits, hit];
    }
    return hits;
  }

  logAfterJump(): void {
    for (const probe of this.probesHere()) probe.logAfterJump();
  }

  reset(): void {
    this.delegated = [];
    for (const { options } of this.probes) options.trigger.reset?.();
  }

  startNewFuture(): void {
    for (const probe of this.probes) probe.startNewFuture();
  }

  knowsCountsAt(checkpoint: CheckpointKey, exact: boolean): boolean {
    return this.counted.every((probe) => probe.knowsCountAt(checkpoint, exact));
  }

  noteCountsAt(checkpoint: CheckpointKey): void {
    for (const probe of this.counted) probe.noteCountAt(checkpoint);
  }

  restoreCounts(checkpoint: CheckpointKey): void {
    for (const probe of this.counted) probe.restoreCount(checkpoint);
  }

  private get plan(): StopPlan {
    const { probes, machine } = this;
    return (this.knownPlan ??= {
      stops: stopsFor(probes, machine.siteCount),
      bulkCounting: bulkCountingFor(probes, machine),
    });
  }

  private probesHere(): Probe[] {
    const { site } = this.machine;
    const others = this.elsewhere.filter(
      ({ options: { trigger } }) => typeof trigger.sites !== 'function' || trigger.sites(site),
    );
    return this.bySite.count(site) > 0 ? [...this.bySite.get(site), ...others] : others;
  }

  /** A cached subset: the probes with a hit count, which must see every step of a replay, and those that it `keeps`. */
  private variant(key: string, keeps: (probe: Probe) => boolean, actions: ProbeSet['actions']): ProbeSet {
    let variant = this.variants.get(key);
    if (!variant) {
      const probes = this.probes.filter((probe) => probe.options.hitTest ?? keeps(probe));
      variant = new ProbeSet(this.machine, probes, actions);
      // The same stops let the machine use the code that it has compiled for them.
      if (probes.length === this.probes.length) variant.knownPlan = this.plan;
      this.variants.set(key, variant);
    }
    return variant;
  }
}

interface StopPlan {
  readonly stops: Stops;
  readonly bulkCounting: BulkCounting | undefined;
}

/** Even a logpoint stops where its condition cannot be evaluated. */
function canStop({ options }: Probe): boolean {
  return !options.log || options.condition !== undefined;
}
