import { formatDiagnostic } from '../languages/common/diagnostic';
import { UserError } from '../languages/common/errors';
import type { FileAccess } from '../languages/common/files';
import { visible } from '../languages/common/wording';
import { TYPED_INPUT } from '../languages/load';
import { Breakpoints } from './breakpoints/registry';
import type { LaunchArguments } from './custom-protocol';
import { Execution } from './engine/execution';
import { type Launch, prepareLaunch, ProgramError } from './launch';
import { Client } from './protocol/client';
import type { Connection } from './protocol/connection';
import { References } from './variables';

/** What the adapter needs from the process around it. */
export interface Host {
  readonly files: FileAccess;
  memoryIsLow(): boolean;
}

const MAX_ERRORS_SHOWN = 20;

/** What lasts from `initialize` to `disconnect`, across restarts. */
export class Session {
  readonly client: Client;
  readonly breakpoints: Breakpoints;
  readonly references = new References();
  current: Execution | undefined;
  private lastArguments: LaunchArguments | undefined;
  private configured = false;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.client = new Client(host.files);
    this.breakpoints = new Breakpoints(this.client);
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
    this.current?.abandon();
    this.lastArguments = args;
    this.current = new Execution(launch, this);
    if (wasPaused) this.current.announceResume();
    for (const breakpoint of this.breakpoints.bind(this.current)) {
      this.connection.event('breakpoint', { reason: 'changed', breakpoint });
    }
    if (asksAgain) this.connection.event('initialized', undefined);
    else if (this.configured) this.current.start();
  }

  finishConfiguration(): void {
    this.configured = true;
    this.current?.start();
  }

  /** Tells the client that what it shows of the state is out of date. */
  invalidate(): void {
    if (this.client.takesInvalidated) this.connection.event('invalidated', { areas: ['variables'] });
  }

  private prepare(args: LaunchArguments): Launch {
    try {
      return prepareLaunch(args, this.host.files);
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
