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
  /** Undefined leaves the view as it is. */
  status(): Status | undefined;
  /** Throws if that run is over. */
  runWithId(id: string): EditorRun;
  perform(command: HostCommand): unknown;
}

export class PageLink {
  /** VS Code does not say: a panel can have the focus without being active, and the reverse. */
  hasFocus = false;

  /** Whether the page's script has started. */
  isLoaded = false;

  /** The commands that wait until the page has its first status. */
  private readonly waiting: ViewCommand[] = [];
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

  update(): void {
    const status = this.owner.status();
    if (!this.isLoaded || !status) return;
    if (this.lastStatus !== (this.lastStatus = JSON.stringify(status))) this.post({ kind: 'status', status });
    for (const command of this.waiting.splice(0)) this.post({ kind: 'command', command });
  }

  tell(command: ViewCommand): void {
    this.waiting.push(command);
    this.update();
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      // This comes again when the panel moves to another window, since VS Code then loads the page anew.
      case 'ready':
        [this.isLoaded, this.lastStatus] = [true, ''];
        this.update();
        return;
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
