// The private adapter behind a live run: it holds the last text that had no errors, and starts again after a crash.
import type { CustomEvents, Facts, LaunchArguments } from '../../debug-adapter/custom-protocol';
import { messageOf } from '../../languages/common/errors';
import type { AdapterLauncher } from './adapter-link';
import type { LiveProgram, LiveStatus } from './live-editor';
import { PrivateAdapter } from './private-adapter';
import { nameOfMessage, type RunState, stateAfter, UNSTARTED } from './run-state';

export class LiveAdapter {
  /** Its counters go on rising from one adapter to the next. */
  state: RunState = UNSTARTED;
  facts: Facts | undefined;
  /** Why the last text is not the one that is loaded. */
  problem: LiveStatus['problem'];
  /** Undefined unless a text is loaded. */
  loaded: PrivateAdapter | undefined;

  private adapter: PrivateAdapter | undefined;
  private awaitingChange: (() => void)[] = [];
  private tried: LiveProgram | undefined;
  private sent = { breakpoints: '', paths: [] as string[] };
  private programError: CustomEvents['tarpit/programError'] | undefined;

  constructor(
    private readonly host: AdapterLauncher,
    private readonly onChange: (before: RunState) => void,
  ) {}

  /** Whether this is the text that it was last given, with or without errors. */
  holds(program: LiveProgram): boolean {
    return this.tried !== undefined && isSameText(program, this.tried);
  }

  /** Returns whether it has a new run, which is paused at step 0. */
  async load(program: LiveProgram): Promise<boolean> {
    const isNew = !this.holds(program);
    this.tried = program;
    const hasLoaded = isNew && (await this.launch(program.launch));
    if (!this.problem) this.setBreakpoints(program, hasLoaded);
    return hasLoaded;
  }

  /** Frees all that the run holds, and ends its work at once. */
  stop(): void {
    const { adapter } = this;
    this.adapter = this.loaded = this.tried = undefined;
    adapter?.dispose();
    this.wake();
  }

  /** Also resolves when there is no run any more. */
  async until(holds: (state: RunState) => boolean): Promise<void> {
    while (this.loaded && !holds(this.state))
      await new Promise<void>((wake) => this.awaitingChange.push(wake));
  }

  private wake(): void {
    for (const wake of this.awaitingChange.splice(0)) wake();
  }

  private async launch(launch: LaunchArguments): Promise<boolean> {
    const adapter = (this.adapter ??= this.start(launch.cwd));
    const args = { ...launch, live: true };
    try {
      await (this.loaded ? adapter.ask('restart', { arguments: args }) : adapter.ask('launch', args));
      // Asking what is known also starts the look-ahead.
      const [facts] = await Promise.all([
        adapter.ask('tarpit/facts', undefined),
        adapter.ask('tarpit/knownRun', undefined),
      ]);
      if (adapter !== this.adapter) return false;
      [this.loaded, this.facts, this.problem] = [adapter, facts, undefined];
      return true;
    } catch (error) {
      const place = this.programError;
      // These name the files that it tried to read, since a change of one may mend the error.
      const facts = await adapter.ask('tarpit/facts', undefined).catch(() => this.facts);
      if (adapter === this.adapter)
        [this.facts, this.problem] = [facts, { text: place?.message ?? messageOf(error), place }];
      return false;
    } finally {
      this.programError = undefined;
    }
  }

  private start(cwd: string | undefined): PrivateAdapter {
    const adapter: PrivateAdapter = new PrivateAdapter(this.host, {
      cwd,
      onMessage: (message) => {
        if (adapter !== this.adapter) return;
        if (nameOfMessage(message) === 'tarpit/programError')
          this.programError = message.body as CustomEvents['tarpit/programError'];
        const before = this.state;
        this.state = stateAfter(before, message);
        if (this.state === before) return;
        this.wake();
        this.onChange(before);
      },
      onCrash: (explanation) => {
        // The text that it died of is not tried again, but the next one is.
        this.adapter = this.loaded = undefined;
        this.problem = { text: `${explanation} The next edit starts it again.` };
        this.wake();
        this.onChange(this.state);
      },
    });
    return adapter;
  }

  private setBreakpoints({ breakpoints, functionBreakpoints = [] }: LiveProgram, hasLoaded: boolean): void {
    const { loaded, sent } = this;
    const wanted = JSON.stringify([breakpoints, functionBreakpoints]);
    if (!loaded || (wanted === sent.breakpoints && !hasLoaded)) return;
    this.sent = { breakpoints: wanted, paths: Object.keys(breakpoints) };
    const requests = [...new Set([...sent.paths, ...this.sent.paths])].map((path) =>
      loaded.ask('setBreakpoints', { source: { path }, breakpoints: breakpoints[path] ?? [] }),
    );
    // A breakpoint that cannot be set only has no hits.
    void Promise.allSettled([
      ...requests,
      loaded.ask('setFunctionBreakpoints', { breakpoints: functionBreakpoints }),
    ]);
  }
}

/** The texts are compared apart from the rest, since one that is unchanged is the same string and costs nothing. */
function isSameText(a: LiveProgram, b: LiveProgram): boolean {
  const textsOf = ({ launch }: LiveProgram): string[] =>
    Object.entries(launch.buffers ?? {})
      .sort(([a], [b]) => a.localeCompare(b))
      .flat();
  const restOf = ({ launch, revision }: LiveProgram): string =>
    JSON.stringify([{ ...launch, buffers: {} }, revision]);
  const [first, second] = [textsOf(a), textsOf(b)];
  return (
    first.length === second.length &&
    first.every((text, at) => text === second[at]) &&
    restOf(a) === restOf(b)
  );
}
