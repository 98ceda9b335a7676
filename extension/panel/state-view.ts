import * as vscode from 'vscode';
import { command, messageOf, showingErrors } from '../commands';
import type { HexDisplay } from '../debug/hex-display';
import type { ItemContext } from '../debug/item-context';
import { ask, type Sessions } from '../debug/sessions';
import { addressOf } from '../debug/travel';
import { LANGUAGES, reveal } from '../documents';
import type { FromView, ToView, ViewRequest } from './messages';
import { pageFor } from './page';

/** The view in the Run and Debug side bar. It connects the page in `webview/` to the session in focus. */
export class StateView implements vscode.WebviewViewProvider, vscode.Disposable {
  /** Set while the page listens. VS Code discards the page whenever the view is hidden. */
  private page: vscode.Webview | undefined;
  private waitingForPage: ToView | undefined;
  private readonly registrations: vscode.Disposable[];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly sessions: Sessions,
    private readonly hex: HexDisplay,
  ) {
    const follow = (): Promise<void> => showingErrors(() => this.follow());
    this.registrations = [
      vscode.window.registerWebviewViewProvider(VIEW_ID, this),
      vscode.debug.onDidChangeActiveDebugSession(follow),
      sessions.onDidChange((session) => {
        if (session === sessions.active || !sessions.active) void follow();
      }),
      hex.onDidChange(follow),
      command('showProof', (item?: ItemContext) => this.showProof(item)),
    ];
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    const assets = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    const forget = (): void => {
      this.page = undefined;
    };
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.onDidReceiveMessage((message: FromView) => showingErrors(() => this.receive(message, webview)));
    view.onDidChangeVisibility(() => {
      if (!view.visible) forget();
    });
    view.onDidDispose(forget);
    webview.html = pageFor(webview, assets);
  }

  dispose(): void {
    vscode.Disposable.from(...this.registrations).dispose();
  }

  private async follow(): Promise<void> {
    this.postStatus();
    const session = vscode.debug.activeDebugSession;
    if (!session || session.configuration.noDebug === true) return;
    // The view stays between Tarpit's sessions, so that its page need not load for each.
    await vscode.commands.executeCommand('setContext', 'tarpit.showView', LANGUAGES.includes(session.type));
    // VS Code starts an extension's view collapsed. After this once, it stays as the user leaves it.
    if (this.sessions.paused && !this.context.workspaceState.get(INTRODUCED)) {
      await this.context.workspaceState.update(INTRODUCED, true);
      await vscode.commands.executeCommand(`${VIEW_ID}.focus`, { preserveFocus: true });
    }
  }

  private postStatus(): void {
    const { active, paused } = this.sessions;
    this.waitingForPage = undefined;
    this.post({ kind: 'status', sessionId: active?.id, paused: paused !== undefined, hex: this.hex.isOn });
  }

  private async showProof(item?: ItemContext): Promise<void> {
    const session = this.sessions.requirePaused(item?.sessionId);
    const { theorem } = await ask(session, 'tarpit/proof', await addressOf(session, item));
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    if (this.page) this.post({ kind: 'showProof', theorem });
    else this.waitingForPage = { kind: 'showProof', theorem };
  }

  private async receive(message: FromView, webview: vscode.Webview): Promise<void> {
    switch (message.kind) {
      case 'ready': {
        const waiting = this.waitingForPage;
        this.page = webview;
        this.postStatus();
        if (waiting) this.post(waiting);
        return;
      }
      case 'reveal':
        return reveal(message.place, message.preserveFocus);
      case 'request':
        return this.relay(message);
    }
  }

  private async relay({ ticket, sessionId, name, args }: ViewRequest): Promise<void> {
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

  private post(message: ToView): void {
    void this.page?.postMessage(message);
  }
}

const VIEW_ID = 'tarpit.state';
const INTRODUCED = 'viewWasShown';
