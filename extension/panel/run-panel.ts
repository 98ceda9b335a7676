import * as vscode from 'vscode';
import { command } from '../commands';
import type { HexDisplay } from '../debug/hex-display';
import type { ItemContext } from '../debug/item-context';
import type { Player } from '../debug/player';
import { ask, type Sessions } from '../debug/sessions';
import { addressOf } from '../debug/travel';
import { VIEW_TYPE } from '../documents';
import type { Notice, Status } from './messages';
import { PageLink } from './page-link';

/**
 * The Tarpit view: a panel beside the source, which opens at a run's first stop and shows the session in focus. The
 * manifest has VS Code lock its editor group, so that no source opens over it.
 */
export class RunPanel implements vscode.Disposable {
  private link: PageLink | undefined;
  private readonly registrations: vscode.Disposable;
  private latestLaunchShown = 0;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly sessions: Sessions,
    private readonly hex: HexDisplay,
    private readonly player: Player,
  ) {
    const update = (): void => this.link?.update();
    this.registrations = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          if (this.link) panel.dispose();
          else this.adopt(panel);
          return Promise.resolve();
        },
      }),
      ...[sessions, hex, player].map((source) => source.onDidChange(update)),
      vscode.debug.onDidChangeActiveStackItem((item) => {
        // By now VS Code has opened the source.
        if (item && 'frameId' in item) this.showAtFirstStop(item.session);
      }),
      command('state.focus', (options?: { preserveFocus?: boolean }) => {
        if (options?.preserveFocus) this.open(true);
        else this.openWith({ kind: 'focus', part: 'timeline' });
      }),
      command('showHits', () => {
        this.openWith({ kind: 'focus', part: 'hits' });
      }),
      ...['showProof', 'why'].map((name) => command(name, (item?: ItemContext) => this.explain(item))),
    );
  }

  /** False once the user has closed the view during a run, until they open it again. */
  get isWanted(): boolean {
    return !this.context.globalState.get(DECLINED, false);
  }

  get hasFocus(): boolean {
    return this.link?.hasFocus === true && this.link.panel.visible;
  }

  open(preserveFocus: boolean): PageLink {
    if (!this.isWanted) void this.context.globalState.update(DECLINED, undefined);
    if (this.link) {
      this.link.panel.reveal(undefined, preserveFocus);
      return this.link;
    }
    const place = { viewColumn: freeColumn(), preserveFocus };
    return this.adopt(
      vscode.window.createWebviewPanel(VIEW_TYPE, 'Tarpit', place, { retainContextWhenHidden: true }),
    );
  }

  dispose(): void {
    this.link = undefined;
    this.registrations.dispose();
  }

  private openWith(notice: Notice): void {
    this.open(false).tell(notice);
  }

  private adopt(panel: vscode.WebviewPanel): PageLink {
    const { extensionUri, globalState } = this.context;
    const link = new PageLink(panel, vscode.Uri.joinPath(extensionUri, 'dist'), this.sessions, () =>
      this.status(),
    );
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'extension', 'media', 'icon.png');
    panel.onDidDispose(() => {
      if (this.link !== link) return;
      this.link = undefined;
      // Between runs, closing it is only tidying up.
      if (!this.sessions.active) return;
      void globalState.update(DECLINED, true);
      vscode.window.setStatusBarMessage(
        'The view stays closed until you run "Tarpit: Show the Run".',
        STATUS_TIME,
      );
    });
    return (this.link = link);
  }

  private status(): Status {
    const { active } = this.sessions;
    const state = this.sessions.stateOf(active);
    const session = active && state && { ...state, place: undefined, id: active.id };
    return { session, hex: this.hex.isOn, speed: this.player.speed };
  }

  private showAtFirstStop(session: vscode.DebugSession): void {
    const launch = this.sessions.stateOf(session)?.launch ?? 0;
    if (launch <= this.latestLaunchShown) return;
    this.latestLaunchShown = launch;
    const panel = this.link?.panel;
    const wouldCoverSource = panel?.viewColumn === vscode.window.tabGroups.activeTabGroup.viewColumn;
    if (this.isWanted && !panel?.visible && !wouldCoverSource) this.open(true);
  }

  private async explain(item?: ItemContext): Promise<void> {
    const session = this.sessions.requirePaused(item?.sessionId);
    const { theorem } = await ask(session, 'tarpit/proof', await addressOf(session, item));
    this.openWith({ kind: 'explain', node: theorem });
  }
}

const DECLINED = 'viewIsDeclined';
const STATUS_TIME = 10_000;

/** Beside the active group could be over another file. */
function freeColumn(): number {
  const { all } = vscode.window.tabGroups;
  const empty = all.find((group) => group.tabs.length === 0 && !group.isActive);
  const isLastActive = all.some(
    (group) => group.isActive && all.every((other) => other.viewColumn <= group.viewColumn),
  );
  return empty?.viewColumn ?? (isLastActive ? vscode.ViewColumn.Beside : all.length + 1);
}
