// Every breakpoint that the user has set, of every kind, and the probes that they make in the present run.
import { UserError } from '../../languages/common/errors';
import type { Span } from '../../languages/common/source';
import { Probe } from '../probes/probe';
import { ProbeSet } from '../probes/probe-set';
import type { Debuggee, ExceptionFilter } from '../roles/debuggee';
import type { Capture } from '../roles/inspector';
import { compileModifiers } from './modifiers';
import type { BreakpointRequest } from './requests';

/** A run, as breakpoints see it. */
export interface BreakpointTarget {
  readonly debuggee: Debuggee;
  readonly noDebug: boolean;
  /** Nothing that the run logs is shown. */
  readonly live: boolean;
  /** Stop where the output is about to differ from this. */
  readonly expectedOutput: string | undefined;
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

/** A breakpoint that works in the present run. */
export interface BoundBreakpoint {
  readonly id: number;
  readonly label: string;
  readonly span: Span | undefined;
  readonly request: BreakpointRequest;
  readonly probe: Probe;
}

interface Entry<Request extends BreakpointRequest> extends BreakpointStatus<Request> {
  readonly key?: string;
  readonly label?: string;
  readonly probe?: Probe;
}

export class Breakpoints<Request extends BreakpointRequest = BreakpointRequest> {
  private readonly groups = new Map<string, Entry<Request>[]>();
  private readonly checked: Map<string, boolean>;
  private nextId = 1;
  private target: BreakpointTarget | undefined;
  /** The probes that no breakpoint asked for: the DEBUG command's log line, and `expectOutput`. */
  private ownProbes: Probe[] = [];
  private knownProbes: ProbeSet | undefined;

  constructor(private readonly filters: readonly ExceptionFilter[]) {
    this.checked = new Map(filters.map((each) => [each.filter, each.default]));
  }

  get all(): BreakpointStatus<Request>[] {
    return [...this.groups.values()].flat();
  }

  /** Oldest first. */
  get bound(): BoundBreakpoint[] {
    const bound = [...this.groups.values()].flat().flatMap(({ id, label, span, request, probe }) => {
      const { condition, hitCondition } = request;
      const modifiers = [
        condition?.trim() && `if ${condition}`,
        hitCondition?.trim() && `hit ${hitCondition}`,
      ];
      return probe
        ? [{ id, label: [label, ...modifiers].filter(Boolean).join(', '), span, request, probe }]
        : [];
    });
    return bound.sort((a, b) => a.id - b.id);
  }

  /** Replaces a group: one file's breakpoints, or all of one other kind. Before a launch, `preview` judges them. */
  set(group: string, requests: readonly Request[], preview?: Debuggee): BreakpointStatus<Request>[] {
    const earlier = [...(this.groups.get(group) ?? [])];
    const entries = requests.map((request) => {
      const entry = this.bindEntry(this.nextId++, request, preview);
      // A client sends the whole group again for any change, and the unchanged ones must keep their hit counts.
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

  /** Replaces each request, keeping its id. The next `bind` gives it effect. */
  rewrite(replace: (status: BreakpointStatus<Request>) => Request): void {
    for (const [group, entries] of this.groups)
      this.groups.set(
        group,
        entries.map((entry) => ({ ...entry, request: replace(entry) })),
      );
  }

  /** Binds everything to a new run. */
  bind(target: BreakpointTarget): void {
    this.target = target;
    this.knownProbes = undefined;
    this.ownProbes = probesOfLaunch(target);
    for (const [group, entries] of this.groups) {
      this.groups.set(
        group,
        entries.map(({ id, request }) => this.bindEntry(id, request)),
      );
    }
  }

  probesFor({ debuggee, noDebug }: BreakpointTarget): ProbeSet {
    if (this.knownProbes) return this.knownProbes;
    const { machine, triggers } = debuggee;
    const ofFilters = this.filters.flatMap(({ filter, label }) => {
      const trigger = this.isChecked(filter) && !noDebug && triggers.ofFilter(filter);
      return trigger ? [new Probe(machine, { reason: 'exception', title: label, trigger })] : [];
    });
    const ofUser = [...this.groups.values()].flat().flatMap(({ probe }) => probe ?? []);
    return (this.knownProbes = new ProbeSet(machine, [...this.ownProbes, ...ofUser, ...ofFilters]));
  }

  private bindEntry(id: number, request: Request, preview?: Debuggee): Entry<Request> {
    const { target } = this;
    const debuggee = target?.debuggee ?? preview;
    if (!debuggee) {
      return {
        id,
        request,
        state: 'pending',
        message: 'This breakpoint is checked when the program starts.',
      };
    }
    if (target?.noDebug)
      return { id, request, state: 'failed', message: 'The program runs without debugging.' };
    try {
      const { machine, watches } = debuggee;
      const { trigger, key: place, label, span, message } = request.resolve(debuggee);
      const { logMessage, ...modifiers } = compileModifiers(request, watches);
      const log = logMessage && (() => target?.log(logMessage));
      const options = { ...modifiers, reason: request.reason, id, trigger, log };
      const probe = new Probe(machine, options, target?.hasStarted() ? machine.steps : -1);
      const key = JSON.stringify([place, request.condition, request.hitCondition, request.logMessage]);
      return { id, request, state: 'verified', message, span, key, label, probe: target && probe };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { id, request, state: target ? 'failed' : 'pending', message: error.message };
    }
  }
}

function probesOfLaunch(target: BreakpointTarget): Probe[] {
  const { debuggee, expectedOutput, noDebug } = target;
  const { machine, inspector, triggers } = debuggee;
  const { display } = inspector;
  const probes: Probe[] = [];
  if (display && !target.live) {
    const log = (): void => {
      target.log(
        () => display.summary(),
        () => display.capture(),
      );
    };
    probes.push(new Probe(machine, { reason: 'breakpoint', trigger: display.trigger, log }));
  }
  const trigger = expectedOutput !== undefined && !noDebug && triggers.ofWrongOutput?.(expectedOutput);
  if (trigger) probes.push(new Probe(machine, { reason: 'exception', title: 'Wrong output', trigger }));
  return probes;
}
