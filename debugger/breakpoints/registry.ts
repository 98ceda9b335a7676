import { UserError } from '../../languages/common/errors';
import type { Span } from '../../languages/common/source';
import { Probe, type ProbeOptions } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
import type { Debuggee, Filter } from '../roles/debuggee';
import type { Capture } from '../roles/inspector';
import { compileWatch, type Watches } from '../roles/watches';
import { compileHitTest, compileLogMessage } from './modifiers';
import type { BreakpointRequest } from './requests';

/** A run, as breakpoints see it. */
export interface Binding {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  hasStarted(): boolean;
  /** Writes a line for the present site. */
  log(message: () => string, capture?: () => Capture): void;
}

export interface BreakpointStatus<Request extends BreakpointRequest> {
  readonly id: number;
  readonly request: Request;
  readonly state: 'verified' | 'pending' | 'failed';
  readonly message?: string;
  readonly span?: Span;
}

interface Entry<Request extends BreakpointRequest> extends BreakpointStatus<Request> {
  readonly key?: string;
  readonly probe?: Probe;
}

/** Every breakpoint that the user has set, of every kind, and the probes that they make in the present run. */
export class Breakpoints<Request extends BreakpointRequest = BreakpointRequest> {
  private readonly groups = new Map<string, Entry<Request>[]>();
  private readonly checked: Map<string, boolean>;
  private nextId = 1;
  private binding: Binding | undefined;
  private displayProbe: Probe | undefined;
  private knownProbes: ProbeSet | undefined;

  constructor(filters: readonly Filter[]) {
    this.checked = new Map(filters.map((each) => [each.filter, each.default]));
  }

  get all(): BreakpointStatus<Request>[] {
    return [...this.groups.values()].flat();
  }

  /** Replaces a group: one file's breakpoints, or all of one other kind. Before a launch, `preview` judges them. */
  set(group: string, requests: readonly Request[], preview?: Debuggee): BreakpointStatus<Request>[] {
    const earlier = [...(this.groups.get(group) ?? [])];
    const entries = requests.map((request) => {
      const entry = this.bindEntry(this.nextId++, request, preview);
      // A whole group comes again for any change, and the others must keep their hit counts.
      const index = earlier.findIndex(({ key, probe }) => probe && key === entry.key);
      const [same] = index < 0 ? [] : earlier.splice(index, 1);
      return same ? { ...entry, id: same.id, probe: same.probe } : entry;
    });
    this.groups.set(group, entries);
    this.knownProbes = undefined;
    return entries;
  }

  /** Returns whether each of `checked` exists. A checkbox that the user was never offered keeps its default. */
  setFilters(offered: readonly string[], checked: readonly string[]): boolean[] {
    for (const filter of this.checked.keys()) {
      if (offered.includes(filter) || checked.includes(filter))
        this.checked.set(filter, checked.includes(filter));
    }
    this.knownProbes = undefined;
    return checked.map((filter) => this.checked.has(filter));
  }

  isChecked(filter: string): boolean {
    return this.checked.get(filter) ?? false;
  }

  /** Binds everything to a new run. */
  bind(binding: Binding): void {
    this.binding = binding;
    this.knownProbes = undefined;
    const { inspector, machine } = binding.debuggee;
    const { display } = inspector;
    this.displayProbe =
      display &&
      new Probe(machine, {
        reason: 'breakpoint',
        trigger: display.trigger,
        log() {
          binding.log(
            () => display.summary(),
            () => display.capture(),
          );
        },
      });
    for (const [group, entries] of this.groups) {
      this.groups.set(
        group,
        entries.map(({ id, request }) => this.bindEntry(id, request)),
      );
    }
  }

  probesFor({ debuggee, noDebug }: Binding): ProbeSet {
    if (this.knownProbes) return this.knownProbes;
    const { machine, triggers } = debuggee;
    const ofFilters = [...this.checked].flatMap(([id, checked]) => {
      const trigger = checked && !noDebug && triggers.ofFilter(id);
      return trigger ? [new Probe(machine, { reason: 'exception', id, trigger })] : [];
    });
    const probes = [
      this.displayProbe,
      ...[...this.groups.values()].flat().map(({ probe }) => probe),
      ...ofFilters,
    ];
    return (this.knownProbes = new ProbeSet(
      machine,
      probes.filter((probe) => probe !== undefined),
    ));
  }

  private bindEntry(id: number, request: Request, preview?: Debuggee): Entry<Request> {
    const { binding } = this;
    const debuggee = binding?.debuggee ?? preview;
    if (!debuggee) {
      return {
        id,
        request,
        state: 'pending',
        message: 'This breakpoint is checked when the program starts.',
      };
    }
    if (binding?.noDebug)
      return { id, request, state: 'failed', message: 'The program runs without debugging.' };
    try {
      const { trigger, key: place, span, message } = request.resolve(debuggee);
      const probe = new Probe(debuggee.machine, {
        ...this.optionsOf(request, debuggee.watches),
        id,
        trigger,
      });
      if (binding?.hasStarted()) probe.countFromHere();
      const key = JSON.stringify([place, request.condition, request.hitCondition, request.logMessage]);
      return { id, request, state: 'verified', message, span, key, probe: binding && probe };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { id, request, state: binding ? 'failed' : 'pending', message: error.message };
    }
  }

  private optionsOf(request: BreakpointRequest, watches: Watches): Omit<ProbeOptions, 'trigger'> {
    const { reason, condition, hitCondition, logMessage } = request;
    const message = logMessage ? compileLogMessage(logMessage, watches) : undefined;
    return {
      reason,
      condition: condition?.trim() ? compileWatch(condition, watches) : undefined,
      hitTest: hitCondition?.trim() ? compileHitTest(hitCondition) : undefined,
      log: message && (() => this.binding?.log(message)),
    };
  }
}
