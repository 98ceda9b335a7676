import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../languages/common/errors';
import type { Span } from '../../languages/common/source';
import type { Client } from '../protocol/client';
import type { Target } from '../target';
import { ALL_FILTERS } from '../targets';
import { compileWatch } from '../watches';
import { compileHitTest, compileLogMessage } from './modifiers';
import { Probe, type ProbeOptions } from './probe';
import { ProbeSet } from './probe-set';
import type { BreakpointRequest, Resolved } from './requests';

/** A run, as breakpoints see it. */
export interface Binding {
  readonly target: Target;
  readonly noDebug: boolean;
  hasStarted(): boolean;
  log(place: Span, message: () => string): void;
  display(): void;
}

interface Entry {
  readonly id: number;
  readonly request: BreakpointRequest;
  status: DebugProtocol.Breakpoint;
  key?: string;
  probe?: Probe;
}

/** Every breakpoint that the client has set, of every kind, and the probes that they make in the present run. */
export class Breakpoints {
  private readonly groups = new Map<string, Entry[]>();
  private readonly checked = new Map(ALL_FILTERS.map((each) => [each.filter, each.default]));
  private nextId = 1;
  private binding: Binding | undefined;
  private displayProbe: Probe | undefined;
  private knownProbes: ProbeSet | undefined;

  constructor(private readonly client: Client) {}

  /** Replaces a group: one file's breakpoints, or all of one other kind. Before a launch, `preview` judges them. */
  set(group: string, requests: readonly BreakpointRequest[], preview?: Target): DebugProtocol.Breakpoint[] {
    const earlier = [...(this.groups.get(group) ?? [])];
    const entries = requests.map((request) => {
      const entry = this.bindEntry(this.nextId++, request, preview);
      // Clients send a whole group again for any change, and the others must keep their hit counts.
      const index = earlier.findIndex(({ key, probe }) => probe && key === entry.key);
      const [same] = index < 0 ? [] : earlier.splice(index, 1);
      return same ? { ...same, request, status: { ...entry.status, id: same.id } } : entry;
    });
    this.groups.set(group, entries);
    this.knownProbes = undefined;
    return entries.map(({ status }) => status);
  }

  /** A checkbox that the client was never offered keeps its default. */
  setFilters(offered: readonly string[], checked: readonly string[]): DebugProtocol.Breakpoint[] {
    for (const filter of this.checked.keys()) {
      if (offered.includes(filter) || checked.includes(filter))
        this.checked.set(filter, checked.includes(filter));
    }
    this.knownProbes = undefined;
    return checked.map((filter) =>
      this.checked.has(filter)
        ? { verified: true }
        : { verified: false, reason: 'failed', message: 'There is no such checkbox.' },
    );
  }

  isChecked(filter: string): boolean {
    return this.checked.get(filter) ?? false;
  }

  /** Binds everything to a new run, and returns the breakpoints whose status changed. */
  bind(binding: Binding): DebugProtocol.Breakpoint[] {
    this.binding = binding;
    this.knownProbes = undefined;
    const { display, run } = binding.target;
    const log = (): void => {
      binding.display();
    };
    this.displayProbe =
      display && new Probe(run.machine, { reason: 'breakpoint', trigger: display.trigger, log });
    const changed: DebugProtocol.Breakpoint[] = [];
    for (const entries of this.groups.values()) {
      entries.forEach(({ id, request, status }, index) => {
        const entry = (entries[index] = this.bindEntry(id, request));
        if (JSON.stringify(entry.status) !== JSON.stringify(status)) changed.push(entry.status);
      });
    }
    return changed;
  }

  probesFor({ target, noDebug }: Binding): ProbeSet {
    if (this.knownProbes) return this.knownProbes;
    const { machine } = target.run;
    const ofFilters = [...this.checked].flatMap(([id, checked]) => {
      const trigger = checked && !noDebug && target.filterTrigger(id);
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

  private bindEntry(id: number, request: BreakpointRequest, preview?: Target): Entry {
    const { binding } = this;
    const target = binding?.target ?? preview;
    const unverified = (reason: 'pending' | 'failed', message: string): Entry => {
      return { id, request, status: { id, verified: false, reason, message } };
    };
    if (!target) return unverified('pending', 'This breakpoint is checked when the program starts.');
    if (binding?.noDebug) return unverified('failed', 'The program runs without debugging.');
    try {
      const resolved = request.resolve(target);
      const probe = new Probe(target.run.machine, {
        ...this.optionsOf(request, target),
        id,
        trigger: resolved.trigger,
      });
      if (binding?.hasStarted()) probe.countFromHere();
      const key = JSON.stringify([resolved.key, request.condition, request.hitCondition, request.logMessage]);
      return { id, request, status: this.statusOf(id, request, resolved), key, probe: binding && probe };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return unverified(binding ? 'failed' : 'pending', error.message);
    }
  }

  private optionsOf(request: BreakpointRequest, target: Target): Omit<ProbeOptions, 'trigger'> {
    const { reason, condition, hitCondition, logMessage } = request;
    const { machine } = target.run;
    const message = logMessage ? compileLogMessage(logMessage, target) : undefined;
    return {
      reason,
      condition: condition?.trim() ? compileWatch(condition, target) : undefined,
      hitTest: hitCondition?.trim() ? compileHitTest(hitCondition) : undefined,
      log: message && (() => this.binding?.log(machine.spanOf(machine.site), message)),
    };
  }

  private statusOf(id: number, { path }: BreakpointRequest, resolved: Resolved): DebugProtocol.Breakpoint {
    const { span, message, instructionReference } = resolved;
    return {
      id,
      verified: true,
      message,
      instructionReference,
      ...(span && this.client.placeOf(span, path)),
    };
  }
}
