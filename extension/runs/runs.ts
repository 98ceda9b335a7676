// Which run the view, the editor's decorations and the commands are about: a debug session, or else the live run.
import * as vscode from 'vscode';
import type { DebugRun } from '../debug/debug-run';
import type { Sessions } from '../debug/sessions';
import type { EditorRun } from '../editor-run';
import type { DocumentRun } from '../live/document-run';
import type { LiveFollower } from '../live/live-follower';

export class Runs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable[];
  private isInSight = false;
  private readonly contexts = new Map<string, unknown>();

  readonly onDidChange = this.changed.event;

  constructor(
    readonly sessions: Sessions,
    readonly follower: LiveFollower,
  ) {
    this.listeners = [
      sessions.onDidEnd((ended) => {
        follower.takeOver(ended);
      }),
      sessions.onDidChange(this.update),
      follower.onDidChange(this.update),
    ];
  }

  /** The session in focus, once it has stopped. Until then it has nothing to show, and the live run stays. */
  get debugged(): DebugRun | undefined {
    const { active } = this.sessions;
    return active?.state.stops ? active : undefined;
  }

  get live(): DocumentRun | undefined {
    return this.debugged ? undefined : this.follower.run;
  }

  get current(): EditorRun | undefined {
    return this.debugged ?? (this.live?.state.stops ? this.live : undefined);
  }

  /** The live run does no work while the view is out of sight. */
  setInSight(isInSight: boolean): void {
    this.isInSight = isInSight;
    this.update();
  }

  /** The current run, if it can be asked about places in this document. */
  of(document: vscode.TextDocument): EditorRun | undefined {
    return this.current?.hasTextOf(document) ? this.current : undefined;
  }

  /** The one with this id, or else the one that a command means. */
  require(id?: string): EditorRun {
    const { sessions, live } = this;
    const run =
      id === undefined ? (sessions.active ?? this.current) : id === live?.id ? live : sessions.withId(id);
    if (!run)
      throw new Error('Open an NTFJ or TNTNT program, and run "Tarpit: Show the Run" or start debugging.');
    return run;
  }

  /** A playing run will do too. */
  requirePaused(id?: string): EditorRun {
    const run = this.require(id);
    if (run.state.phase === 'running') throw new Error('Pause the program first.');
    return run;
  }

  dispose(): void {
    vscode.Disposable.from(this.changed, ...this.listeners).dispose();
  }

  private readonly update = (): void => {
    this.follower.setAwake(this.isInSight && !this.debugged);
    // For the `when` clauses of the manifest.
    const contexts = { isLive: this.live !== undefined, runLanguage: this.current?.language };
    for (const [name, value] of Object.entries(contexts)) {
      if (this.contexts.get(name) !== value)
        void vscode.commands.executeCommand('setContext', `tarpit.${name}`, value);
      this.contexts.set(name, value);
    }
    this.changed.fire();
  };
}
