import type { DebugProtocol } from '@vscode/debugprotocol';
import { Breakpoints } from '../../debugger/breakpoints/registry';
import { Execution, type Launch } from '../../debugger/run/execution';
import { ALL_FILTERS } from '../../debugger/run/languages';
import { formatDiagnostic } from '../../languages/common/diagnostic';
import { UserError } from '../../languages/common/errors';
import { visible } from '../../languages/common/wording';
import { TYPED_INPUT } from '../../languages/load';
import type { LaunchArguments } from '../custom-protocol';
import { Client } from '../protocol/client';
import type { Connection } from '../protocol/connection';
import type { Host } from '../protocol/host';
import { type ClientBreakpoint, toBreakpoint } from './breakpoint-status';
import { prepareLaunch, ProgramError } from './launch';
import { References } from './references';
import { Reporter } from './reporter';

const MAX_ERRORS_SHOWN = 20;

/** What lasts from `initialize` to `disconnect`, across restarts. */
export class Session {
  readonly client: Client;
  readonly reporter: Reporter;
  readonly breakpoints = new Breakpoints<ClientBreakpoint>(ALL_FILTERS);
  readonly references = new References();
  current: Execution | undefined;
  private lastArguments: LaunchArguments | undefined;
  private configured = false;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.client = new Client(host);
    this.reporter = new Reporter(connection, this.client, this.references, host.clock);
  }

  get execution(): Execution {
    if (!this.current) throw new UserError('No program has been launched.');
    return this.current;
  }

  get paused(): Execution {
    this.execution.requirePaused();
    return this.execution;
  }

  /** Also restarts. A program that fails to load leaves the present run as it is. */
  launch(args = this.lastArguments): void {
    if (!args) throw new UserError('No program has been launched.');
    const launch = this.prepare(args);
    const wasPaused = this.current?.state === 'paused';
    // An unsaved edit moves breakpoints, and an editor sends their new lines only when it is asked to configure.
    const asksAgain = this.current !== undefined && args.buffers !== undefined;
    const { breakpoints, reporter, host } = this;
    const statuses = (): DebugProtocol.Breakpoint[] =>
      breakpoints.all.map((each) => toBreakpoint(each, this.client));
    const before = statuses().map((status) => JSON.stringify(status));
    this.abandon();
    this.lastArguments = args;
    this.current = new Execution(launch, {
      breakpoints,
      listener: reporter,
      clock: host.clock,
      memoryIsLow: () => host.memoryIsLow(),
    });
    reporter.resumed(wasPaused);
    for (const [index, breakpoint] of statuses().entries()) {
      if (JSON.stringify(breakpoint) !== before[index])
        this.connection.event('breakpoint', { reason: 'changed', breakpoint });
    }
    if (asksAgain) this.connection.event('initialized', undefined);
    else if (this.configured) this.current.start();
  }

  finishConfiguration(): void {
    this.configured = true;
    this.current?.start();
  }

  /** Ends the run without a word to the client, but for the output that it is still owed. */
  abandon(): void {
    this.current?.abandon();
    this.reporter.finish();
  }

  private prepare(args: LaunchArguments): Launch {
    try {
      return prepareLaunch(args, this.host);
    } catch (error) {
      if (error instanceof ProgramError) this.showErrors(error);
      throw error;
    }
  }

  private showErrors({ first, all }: ProgramError): void {
    for (const diagnostic of all.slice(0, MAX_ERRORS_SHOWN)) {
      const link = diagnostic.span.file.path === TYPED_INPUT ? {} : this.client.linkTo(diagnostic.span);
      this.connection.event('output', {
        category: 'stderr',
        output: `${visible(formatDiagnostic(diagnostic))}\n`,
        ...link,
      });
    }
    if (first.span.file.path === TYPED_INPUT) return;
    this.connection.event('tarpit/programError', {
      ...this.client.placeOf(first.span),
      message: first.message,
    });
  }
}
