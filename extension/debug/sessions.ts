import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { CustomRequests, Place } from '../../debug-adapter/custom-protocol';
import type { AdapterMessage } from '../host';
import type { Interceptor } from './relay';

export function ask<Name extends keyof CustomRequests>(
  session: vscode.DebugSession,
  name: Name,
  args: CustomRequests[Name]['arguments'],
): Thenable<CustomRequests[Name]['body']> {
  return session.customRequest(name, args) as Thenable<CustomRequests[Name]['body']>;
}

/** Tarpit's debug sessions, and which of them are paused. VS Code's API does not say. */
export class Sessions implements vscode.Disposable {
  private readonly known = new Map<string, Entry>();
  private readonly changed = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly launched = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly ending = vscode.debug.onDidTerminateDebugSession((session) => {
    if (this.known.delete(session.id)) this.changed.fire(session);
  });

  /** A session paused, resumed or ended, or its paused state was edited. */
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
    const { active } = this;
    return active && this.isPaused(active) ? active : undefined;
  }

  /** What is about to run in the session in focus. */
  get place(): Place | undefined {
    return this.known.get(this.paused?.id ?? '')?.place;
  }

  isPaused(session: vscode.DebugSession): boolean {
    return this.known.get(session.id)?.paused ?? false;
  }

  isRunning(session: vscode.DebugSession): boolean {
    return this.known.get(session.id)?.paused === false;
  }

  requirePaused(id = this.active?.id): vscode.DebugSession {
    const entry = this.known.get(id ?? '');
    if (!entry) throw new Error('Start debugging an NTFJ or TNTNT program first.');
    if (!entry.paused) throw new Error('Pause the program first.');
    return entry.session;
  }

  follow(session: vscode.DebugSession): Interceptor {
    this.known.set(session.id, { session, paused: false });
    return {
      onMessage: (message) => {
        this.note(session, message);
      },
    };
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, this.launched, this.ending).dispose();
  }

  private note(session: vscode.DebugSession, message: AdapterMessage): void {
    if ('event' in message) {
      if (message.event === 'stopped') this.update(session, true);
      if (message.event === 'continued') this.update(session, false);
      if (message.event === 'invalidated') this.changed.fire(session);
      return;
    }
    if (!message.success) return;
    if (message.command === 'stackTrace')
      this.noteFrames(session, message as DebugProtocol.StackTraceResponse);
    if (RESUMING.has(message.command) || LAUNCHING.has(message.command)) this.update(session, false);
    if (LAUNCHING.has(message.command)) this.launched.fire(session);
  }

  private noteFrames(session: vscode.DebugSession, { body }: DebugProtocol.StackTraceResponse): void {
    const [entry, frame] = [this.known.get(session.id), body.stackFrames[0]];
    if (!entry || !frame) return;
    // A copy, because VS Code goes on to rewrite the path in the message.
    entry.place = { endLine: frame.line, endColumn: frame.column, ...frame, source: { ...frame.source } };
  }

  private update(session: vscode.DebugSession, paused: boolean): void {
    const entry = this.known.get(session.id);
    if (!entry) return;
    entry.paused = paused;
    this.changed.fire(session);
  }
}

interface Entry {
  readonly session: vscode.DebugSession;
  paused: boolean;
  place?: Place;
}

const LAUNCHING = new Set(['launch', 'restart']);
const RESUMING = new Set(['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue']);
