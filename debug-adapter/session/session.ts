// What lasts from `initialize` to `disconnect`, across restarts: the client, the breakpoints and the present run.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Breakpoints, type BreakpointStatus } from '../../debugger/breakpoints/registry';
import { CommandLine } from '../../debugger/console/commands';
import type { Debuggee } from '../../debugger/roles/debuggee';
import { type Explained, explained } from '../../debugger/roles/items';
import { Execution } from '../../debugger/run/execution';
import { ALL_FILTERS } from '../../debugger/run/languages';
import type { Task } from '../../debugger/time/task';
import { type Diagnostic, formatDiagnostic } from '../../languages/common/diagnostic';
import { UserError } from '../../languages/common/errors';
import { toIndex } from '../../languages/common/evaluate';
import { LIMITS } from '../../languages/common/limits';
import { quoted, visible } from '../../languages/common/wording';
import { TYPED_INPUT } from '../../languages/loader';
import type { Facts, LaunchArguments, Thing } from '../custom-protocol';
import { DapClient } from '../protocol/client';
import type { Connection } from '../protocol/connection';
import type { AdapterHost } from '../protocol/host';
import { type ClientBreakpoint, toBreakpoint } from './client-breakpoints';
import {
  plainInput,
  type PreparedLaunch,
  prepareLaunch,
  previewOf,
  ProgramError,
  type ResolvedLaunch,
  resolveLaunch,
} from './launch';
import { References } from './references';
import { Reporter } from './reporter';

const MAX_ERRORS_SHOWN = 20;

export interface Replacement {
  /** The new run looks ahead without being asked, if the old one did. */
  readonly keepsLookingAhead?: boolean;
  readonly moveBreakpoint?: (status: BreakpointStatus<ClientBreakpoint>) => ClientBreakpoint;
}

export class AdapterSession {
  readonly client: DapClient;
  readonly reporter: Reporter;
  readonly breakpoints = new Breakpoints<ClientBreakpoint>(ALL_FILTERS);
  readonly references = new References();
  current: Execution | undefined;
  private currentCommands: CommandLine | undefined;
  private currentLaunch: PreparedLaunch | undefined;
  /** The last launch or restart, if its program could not be loaded. */
  private failedLaunch: ResolvedLaunch | undefined;
  private configured = false;

  constructor(
    readonly connection: Connection,
    readonly host: AdapterHost,
  ) {
    this.client = new DapClient(host);
    this.reporter = new Reporter(
      connection,
      this.client,
      this.references,
      host.clock,
      () => this.current?.debuggee.machine.steps,
    );
  }

  get execution(): Execution {
    if (!this.current) throw new UserError('No program has been launched.');
    return this.current;
  }

  /** Paused, or between two frames of an animation. */
  get paused(): Execution {
    if (!this.execution.isInspectable) this.execution.requirePaused();
    return this.execution;
  }

  get commandLine(): CommandLine {
    return (this.currentCommands ??= new CommandLine(this.execution));
  }

  get launched(): PreparedLaunch {
    if (!this.currentLaunch) throw new UserError('No program has been launched.');
    return this.currentLaunch;
  }

  /** Also restarts. A program that fails to load leaves the present run as it is. */
  launch(args = this.currentLaunch?.args): void {
    if (!args) throw new UserError('No program has been launched.');
    const launch = this.prepare(args);
    // An unsaved edit moves breakpoints, and an editor sends their new lines only when it is asked to configure.
    const asksAgain = this.current !== undefined && args.buffers !== undefined;
    const execution = this.replaceRun(launch, { keepsLookingAhead: launch.live });
    this.announceCase(launch);
    if (launch.live) execution.start();
    else if (asksAgain) this.connection.event('initialized', undefined);
    else if (this.configured) execution.start();
  }

  /** Puts a run that is not started yet in place of the present one, and binds the breakpoints to it. */
  replaceRun(launch: PreparedLaunch, { keepsLookingAhead = false, moveBreakpoint }: Replacement): Execution {
    const { breakpoints, reporter, host, current: old } = this;
    const wasPaused = old?.state === 'paused';
    const statuses = (): DebugProtocol.Breakpoint[] =>
      breakpoints.all.map((each) => toBreakpoint(each, this.client));
    const before = statuses().map((status) => JSON.stringify(status));
    if (moveBreakpoint) breakpoints.rewrite(moveBreakpoint);
    this.abandon();
    this.currentLaunch = launch;
    this.failedLaunch = undefined;
    this.currentCommands = undefined;
    reporter.isMuted = launch.live ?? false;
    const executionHost = {
      breakpoints,
      listener: reporter,
      clock: host.clock,
      memoryIsLow: () => host.memoryIsLow(),
    };
    const execution = (this.current = new Execution(
      launch,
      executionHost,
      old ? old.timeline.future + 1 : 0,
    ));
    execution.lookAhead.isEnabled = keepsLookingAhead && old?.lookAhead.isEnabled === true;
    reporter.resumed(wasPaused);
    if (!launch.live) this.showWarnings(launch);
    for (const [index, breakpoint] of statuses().entries()) {
      if (JSON.stringify(breakpoint) !== before[index])
        this.connection.event('breakpoint', { reason: 'changed', breakpoint });
    }
    return execution;
  }

  /** If the last launch failed, its files are listed too, since a change in one of them may mend it. */
  facts(): Facts {
    const { currentLaunch, failedLaunch } = this;
    const { request, usedCase, filesRead } = currentLaunch ?? failedLaunch ?? this.launched;
    return {
      input: plainInput(request),
      dialect: request.dialect,
      caseName: usedCase?.name,
      files: [...new Set([...filesRead, ...(failedLaunch?.filesRead ?? [])])],
      size: currentLaunch?.debuggee.programSize?.(),
    };
  }

  /** Before there is a run, a file as a program of its own, to judge its breakpoints. It keeps to the include rule. */
  preview(path: string): Debuggee | undefined {
    return previewOf(this.host.paths.fromUri(path), this.failedLaunch?.files ?? this.host.files);
  }

  /** Learns what the editor shows of a file of the run: `text`, or else what is saved, if that can be newer. */
  noteText(path: string, text: string | undefined, isModified = false): void {
    const { files, paths } = this.host;
    const file = this.current && this.client.findFile(this.current.debuggee.sourceMap.files, path);
    if (!file || (text === undefined && !isModified && this.currentLaunch?.args.buffers)) return;
    try {
      this.client.noteText(file, text ?? files.read(paths.fromUri(path), LIMITS.programBytes));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }

  /** The search for a value's, theorem's or character's proof. Anything else is refused at once. */
  explain(thing: Thing): Task<Explained> {
    const { execution } = this;
    if (!('character' in thing))
      return explained(this.references.itemAt(thing), () => execution.queries.replayer);
    return execution.queries.outputItem(toIndex(thing.character));
  }

  finishConfiguration(): void {
    this.configured = true;
    this.current?.start();
  }

  /** Ends the run, and sends no event but the output that is still held back. */
  abandon(): void {
    this.current?.abandon();
    this.reporter.finish();
  }

  private showWarnings({ warnings, mismatch }: PreparedLaunch): void {
    if (mismatch)
      this.connection.event('output', { category: 'important', output: `${visible(mismatch)}\n` });
    for (const warning of warnings.slice(0, MAX_ERRORS_SHOWN)) this.show(warning, 'console');
  }

  private announceCase({ usedCase }: PreparedLaunch): void {
    if (!usedCase) return;
    const { name, input } = usedCase;
    // Some other clients complain of an event that they do not know.
    if (this.client.isVsCode) this.connection.event('tarpit/caseUsed', { name, input });
    this.reporter.say(`No input was chosen, so this runs the first case, ${quoted(name)}.`);
  }

  private show(diagnostic: Diagnostic, category: string): void {
    const link = diagnostic.span.file.path === TYPED_INPUT ? {} : this.client.linkTo(diagnostic.span);
    this.connection.event('output', {
      category,
      output: `${visible(formatDiagnostic(diagnostic))}\n`,
      ...link,
    });
  }

  private prepare(args: LaunchArguments): PreparedLaunch {
    const resolved = resolveLaunch(args, this.host);
    try {
      return prepareLaunch(resolved);
    } catch (error) {
      this.failedLaunch = resolved;
      if (error instanceof ProgramError) this.showErrors(error, args.live ? 0 : MAX_ERRORS_SHOWN);
      throw error;
    }
  }

  private showErrors({ first, all }: ProgramError, mostLines: number): void {
    for (const diagnostic of all.slice(0, mostLines)) this.show(diagnostic, 'stderr');
    if (first.span.file.path === TYPED_INPUT) return;
    this.connection.event('tarpit/programError', {
      ...this.client.placeOf(first.span),
      message: first.message,
    });
  }
}
