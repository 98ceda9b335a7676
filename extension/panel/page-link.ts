import * as vscode from 'vscode';
import { messageOf } from '../../languages/common/errors';
import { showingErrors } from '../commands';
import { ask, type Sessions } from '../debug/sessions';
import { reveal } from '../documents';
import { htmlFor } from './html';
import type { FromPage, Notice, PageRequest, Status, ToPage } from './messages';

/** Loads the page of `webview/` into a panel, keeps it informed, and does what it asks. */
export class PageLink {
  /** VS Code does not say: a panel can have the focus without being active, and the reverse. */
  hasFocus = false;

  /** Until the page listens. VS Code loads it again when the panel moves to another window. */
  private waiting: Notice[] | undefined = [];
  private lastStatus = '';

  constructor(
    readonly panel: vscode.WebviewPanel,
    assets: vscode.Uri,
    private readonly sessions: Sessions,
    private readonly status: () => Status,
  ) {
    const { webview } = panel;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.onDidReceiveMessage((message: FromPage) => showingErrors(() => this.receive(message)));
    webview.html = htmlFor(webview, assets);
  }

  update(): void {
    const status = this.status();
    const text = JSON.stringify(status);
    if (this.waiting || text === this.lastStatus) return;
    this.lastStatus = text;
    this.post({ kind: 'status', status });
  }

  tell(notice: Notice): void {
    if (this.waiting) this.waiting.push(notice);
    else this.post(notice);
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.kind) {
      case 'ready': {
        const waiting = this.waiting ?? [];
        [this.waiting, this.lastStatus] = [undefined, ''];
        this.update();
        for (const notice of waiting) this.post(notice);
        return;
      }
      case 'focus':
        this.hasFocus = message.hasFocus;
        return;
      case 'reveal':
        return reveal(message.place, message.preserveFocus);
      case 'play':
        return vscode.commands.executeCommand('tarpit.play');
      case 'speed':
        return vscode.commands.executeCommand('tarpit.setPlaySpeed', message.speed);
      case 'request':
        return this.answer(message);
    }
  }

  private async answer({ ticket, sessionId, name, args }: PageRequest): Promise<void> {
    try {
      this.post({
        kind: 'answer',
        ticket,
        body: await ask(this.sessions.requirePaused(sessionId), name, args),
      });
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
