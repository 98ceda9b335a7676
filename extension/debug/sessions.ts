import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomEvents, CustomRequests, KnownRun, Place } from '../../debug-adapter/custom-protocol';
import type { AdapterMessage } from '../host';
import type { Interceptor } from './relay';

export const LAUNCHING = new Set(['launch', 'restart']);

export function ask<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]['arguments'],
): Thenable<CustomRequests[Name]['body']> {
  return session.customRequest(name, args) as Thenable<CustomRequests[Name]['body']>;
}

/** For what is shown unasked: the run can move or end under a request, and then its answer is not missed. */
export async function askQuietly<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]['arguments'],
): Promise<CustomRequests[Name]['body'] | undefined> {
  return ask(session, name, args).then(undefined, () => undefined);
}

export interface SessionState {
  /** A playing program can be asked what a paused one can, though VS Code takes it to be running. */
  readonly phase: 'running' | 'playing' | 'paused';
  /** Names this launch or restart among all. */
  readonly launch: number;
  readonly stops: number;
  /** Rises with each stop, each frame of a play and each edit. */
  readonly moment: number;
  readonly breakpointChanges: number;
  /** What is about to run. */
  readonly place?: Place;
  readonly run?: KnownRun;
}

/** Tarpit's debug sessions, and the state of each. VS Code's API does not say. */
export class Sessions implements vscode.Disposable {
  private readonly known = new Map<string, { session: vscode.DebugSession; state: SessionState }>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly launched = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly listeners = [
    vscode.debug.onDidTerminateDebugSession((session) => {
      if (this.known.delete(session.id)) this.changed.fire();
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => {
      this.changed.fire();
    }),
  ];
  private launches = 0;

  /** A session's state changed, or it ended, or another is in focus. */
  readonly onDidChange = this.changed.event;
  /** A session launched or restarted its program. */
  readonly onDidLaunch = this.launched.event;

  get all(): vscode.DebugSession[] {
    return [...this.known.values()].map(({ session }) => session);
  }

  /** The session that the user has in focus, if it is Tarpit's. */
  get active(): vscode.DebugSession | undefined {
    return this.known.get(vscode.debug.activeDebugSession?.id ?? '')?.session;
  }

  /** The session in focus, if it is Tarpit's and paused. */
  get paused(): vscode.DebugSession | undefined {
    return this.stateOf(this.active)?.phase === 'paused' ? this.active : undefined;
  }

  stateOf(session: vscode.DebugSession | undefined): SessionState | undefined {
    return this.known.get(session?.id ?? '')?.state;
  }

  isRunning(session: vscode.DebugSession): boolean {
    return this.stateOf(session)?.phase === 'running';
  }

  /** A playing session will do too. */
  requirePaused(id = this.active?.id): vscode.DebugSession {
    const entry = this.known.get(id ?? '');
    if (!entry) throw new Error('Start debugging an NTFJ or TNTNT program first.');
    if (entry.state.phase === 'running') throw new Error('Pause the program first.');
    return entry.session;
  }

  follow(session: vscode.DebugSession): Interceptor {
    const entry = { session, state: UNSTARTED };
    this.known.set(session.id, entry);
    return {
      onMessage: (message) => {
        const isLaunch = 'command' in message && message.success && LAUNCHING.has(message.command);
        const change = isLaunch
          ? { ...UNSTARTED, launch: ++this.launches, place: undefined, run: undefined }
          : changeBy(message, entry.state);
        if (!change) return;
        entry.state = { ...entry.state, ...change };
        if (isLaunch) this.launched.fire(session);
        if (change.stops === 1) void askQuietly(session, 'tarpit/knownRun', undefined);
        this.changed.fire();
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.launched, ...this.listeners).dispose();
  }
}

const UNSTARTED: SessionState = { phase: 'running', launch: 0, stops: 0, moment: 0, breakpointChanges: 0 };
const RESUMING = new Set(['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue']);

function changeBy(message: AdapterMessage, state: SessionState): Partial<SessionState> | undefined {
  const moment = state.moment + 1;
  const breakpointChanges = state.breakpointChanges + 1;
  const name = 'event' in message ? message.event : message.success ? message.command : '';
  switch (name) {
    case 'stopped':
      return { phase: 'paused', stops: state.stops + 1, moment };
    case 'continued':
      return state.phase === 'playing' ? undefined : { phase: 'running' };
    case 'invalidated':
      return { moment };
    case 'tarpit/play':
      return { phase: 'playing' };
    case 'tarpit/played':
      return { place: (message.body as CustomEvents['tarpit/played']).place, moment };
    case 'tarpit/knownRun':
      return { run: message.body as KnownRun };
    case 'breakpoint':
      return { breakpointChanges };
    case 'stackTrace': {
      const [frame] = (message as DebugProtocol.StackTraceResponse).body.stackFrames;
      if (!frame) return undefined;
      // A copy, because VS Code goes on to rewrite the path in the message.
      return {
        place: { endLine: frame.line, endColumn: frame.column, ...frame, source: { ...frame.source } },
      };
    }
    default:
      if (/^set\w*Breakpoints$/.test(name)) return { breakpointChanges };
      return RESUMING.has(name) ? { phase: 'running' } : undefined;
  }
}
