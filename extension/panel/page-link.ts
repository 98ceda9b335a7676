// The extension's end of the webview: it loads the page, keeps it informed, and does what it asks.
import type * as vscode from 'vscode';
import { messageOf } from '../../languages/common/errors';
import type { HostCommand, Status, ViewCommand } from '../../view/client/status';
import { showingErrors } from '../commands';
import { reveal } from '../documents';
import type { EditorRun } from '../editor-run';
import { webviewHtml } from './html';
import type { FromPage, PageRequest, ToPage } from './messages';
import { type Guess, Prefetch } from './prefetch';

export interface PageOwner {
  /** Undefined leaves the view as it is. */
  status(): Status | undefined;
  /** Throws if that run is over. */
  runWithId(id: string): EditorRun;
  perform(command: HostCommand): unknown;
}

/** Delivering a message costs the window more than this wait, so those that come close together go as one. */
const BATCH_MS = 6;
/** A batch also waits this long for the prefetched answers, so that the view draws a new state once and not in pieces. */
const PREFETCH_MS = 50;

export class PageLink {
  /** VS Code does not say: a panel can have the focus without being active, and the reverse. */
  hasFocus = false;

  /** Whether the page's script has started. */
  isLoaded = false;

  /** The commands that wait until the page has its first status. */
  private readonly waiting: ViewCommand[] = [];
  private readonly outbox: ToPage[] = [];
  private lastStatus = '';
  private lastPicture: PageRequest | undefined;
  private prefetchedMove: number | undefined;
  private lastOwnTicket = 0;
  private prefetchesOut = 0;
  private flushTimer: ReturnType<typeof setTimeout> | undefined;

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
    if (this.lastStatus !== (this.lastStatus = JSON.stringify(status)))
      this.post({ kind: 'status', status, prefetched: this.prefetchPicture(status) });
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

  /** Only for a new state of the live run, which the user is waiting for between two keystrokes. */
  private prefetchPicture({ run, live }: Status): PageRequest[] {
    const { lastPicture } = this;
    if (!run || !live || live.isSearching || run.state.phase !== 'paused' || lastPicture?.runId !== run.id)
      return [];
    if (this.prefetchedMove === (this.prefetchedMove = run.state.moves)) return [];
    return this.prefetch(run.id, [lastPicture], new Prefetch());
  }

  private prefetch(runId: string, guesses: readonly Guess[], chain: Prefetch): PageRequest[] {
    this.prefetchesOut += guesses.length;
    return guesses.map((guess) => {
      const request = { ...guess, kind: 'request', runId, ticket: --this.lastOwnTicket } as const;
      // Its answer must come after the message that announces it.
      queueMicrotask(() => void this.answer(request, chain));
      return request;
    });
  }

  private async answer(request: PageRequest, chain?: Prefetch): Promise<void> {
    const { ticket, runId, name, args } = request;
    if (name === 'tarpit/picture') this.lastPicture = request;
    try {
      const body = await this.owner.runWithId(runId).ask(name, args);
      this.post({
        kind: 'answer',
        ticket,
        body,
        prefetched: chain && this.prefetch(runId, chain.after(request, body), chain),
      });
    } catch (error) {
      this.post({ kind: 'answer', ticket, error: messageOf(error) });
    }
    if (chain && --this.prefetchesOut === 0) this.flush();
  }

  private post(message: ToPage): void {
    this.outbox.push(message);
    this.flushTimer ??= setTimeout(this.flush.bind(this), this.prefetchesOut > 0 ? PREFETCH_MS : BATCH_MS);
  }

  private flush(): void {
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    try {
      void this.panel.webview.postMessage(this.outbox.splice(0));
    } catch {
      // The user closed the panel while an answer was on its way.
    }
  }
}
