// The extension's end of the webview: it loads the page, keeps it informed, and does what it asks.
import type * as vscode from 'vscode';
import { messageOf } from '../../languages/common/errors';
import type { HostCommand, Status, ViewCommand } from '../../view/client/status';
import { showingErrors } from '../commands';
import { reveal } from '../documents';
import type { EditorRun } from '../editor-run';
import { webviewHtml } from './html';
import type { FromPage, PageRequest, ToPage } from './messages';

export interface PageOwner {
  status(): Status;
  /** Throws if that run is over. */
  runWithId(id: string): EditorRun;
  perform(command: HostCommand): unknown;
}

export class PageLink {
  /** VS Code does not say: a panel can have the focus without being active, and the reverse. */
  hasFocus = false;

  /** The commands that came before the page listened. */
  private waiting: ViewCommand[] | undefined = [];
  private lastStatus = '';

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly owner: PageOwner,
  ) {
    const { webview } = panel;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    webview.onDidReceiveMessage((message: FromPage) => showingErrors(() => this.receive(message)));
    webview.html = webviewHtml();
  }

  get isLoaded(): boolean {
    return !this.waiting;
  }

  update(): void {
    const status = this.owner.status();
    const text = JSON.stringify(status);
    if (this.waiting || text === this.lastStatus) return;
    this.lastStatus = text;
    this.post({ kind: 'status', status });
  }

  tell(command: ViewCommand): void {
    if (this.waiting) this.waiting.push(command);
    else this.post({ kind: 'command', command });
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      // This comes again when the panel moves to another window, since VS Code then loads the page anew.
      case 'ready': {
        const waiting = this.waiting ?? [];
        [this.waiting, this.lastStatus] = [undefined, ''];
        this.update();
        for (const command of waiting) this.tell(command);
        return;
      }
      case 'focus':
        this.hasFocus = message.hasFocus;
        return;
      case 'showPlace':
        return reveal(message.place, message.keepsFocus);
      case 'command':
        return this.owner.perform(message.command);
      case 'request':
        return this.answer(message);
    }
  }

  private async answer({ ticket, runId, name, args }: PageRequest): Promise<void> {
    try {
      this.post({ kind: 'answer', ticket, body: await this.owner.runWithId(runId).ask(name, args) });
    } catch (error) {
      this.post({ kind: 'answer', ticket, error: messageOf(error) });
    }
  }

  private post(message: ToPage): void {
    try {
      void this.panel.webview.postMessage(message);
    } catch {
      // The user closed the panel while an answer was on its way.
    }
  }
}
