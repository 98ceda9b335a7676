// Which run the view, the editor's decorations and the commands are about.
import type * as vscode from 'vscode';
import type { Sessions } from '../debug/sessions';
import type { EditorRun } from '../editor-run';

export class Runs {
  readonly onDidChange: vscode.Event<void>;

  constructor(private readonly sessions: Sessions) {
    this.onDidChange = sessions.onDidChange;
  }

  get current(): EditorRun | undefined {
    return this.sessions.active;
  }

  /** The current run, if it can be asked about places in this document. */
  of(document: vscode.TextDocument): EditorRun | undefined {
    return this.current?.hasTextOf(document) ? this.current : undefined;
  }

  /** The current run, or the one with this id. */
  require(id?: string): EditorRun {
    const run = id === undefined ? this.current : this.sessions.withId(id);
    if (!run) throw new Error('Start debugging an NTFJ or TNTNT program first.');
    return run;
  }

  /** A playing run will do too. */
  requirePaused(id?: string): EditorRun {
    const run = this.require(id);
    if (run.state.phase === 'running') throw new Error('Pause the program first.');
    return run;
  }
}
