// The editor tab that holds the view: when it opens, where, and that it stays closed once the user has closed it.
import * as vscode from 'vscode';
import type { ViewCommand } from '../../view/client/status';
import { VIEW_TYPE } from '../documents';
import type { Preferences } from '../runs/preferences';
import { PageLink, type PageOwner } from './page-link';

const STATUS_MS = 10_000;
/** A page that has not loaded by then is opened anew, and gets twice as long. */
const FIRST_LOAD_TIMEOUT_MS = 10_000;

export class RunPanel implements vscode.Disposable {
  private link: PageLink | undefined;
  private loadTimeout = FIRST_LOAD_TIMEOUT_MS;
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel) => {
      if (this.link) panel.dispose();
      else this.adopt(panel);
      return Promise.resolve();
    },
  });

  constructor(
    private readonly icon: vscode.Uri,
    private readonly preferences: Preferences,
    private readonly owner: PageOwner,
  ) {}

  get isWanted(): boolean {
    return !this.preferences.get('viewIsDeclined');
  }

  get hasFocus(): boolean {
    return this.link?.hasFocus === true && this.link.panel.visible;
  }

  update(): void {
    this.link?.update();
  }

  open(preserveFocus: boolean, viewColumn = freeColumn()): PageLink {
    if (!this.isWanted) this.preferences.set('viewIsDeclined', false);
    if (this.link) {
      this.link.panel.reveal(undefined, preserveFocus);
      return this.link;
    }
    const options = { retainContextWhenHidden: true };
    return this.adopt(
      vscode.window.createWebviewPanel(VIEW_TYPE, 'Tarpit', { viewColumn, preserveFocus }, options),
    );
  }

  openWith(command: ViewCommand): void {
    this.open(false).tell(command);
  }

  /** Without the focus, and never over the source or against the user's will. */
  offer(): void {
    const panel = this.link?.panel;
    const wouldCoverSource = panel?.viewColumn === vscode.window.tabGroups.activeTabGroup.viewColumn;
    if (this.isWanted && !panel?.visible && !wouldCoverSource) this.open(true);
  }

  dispose(): void {
    this.link = undefined;
    this.serializer.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): PageLink {
    const link = (this.link = new PageLink(panel, this.owner));
    const watchdog = setTimeout(() => {
      if (!link.isLoaded && panel.visible) this.replace(panel);
    }, this.loadTimeout);
    panel.iconPath = this.icon;
    lockWhenActive(panel);
    panel.onDidDispose(() => {
      clearTimeout(watchdog);
      if (this.link !== link) return;
      this.link = undefined;
      this.noteClosing();
    });
    return link;
  }

  /** VS Code's frame around a webview can fail to start, and then nothing but a new one helps. */
  private replace(panel: vscode.WebviewPanel): void {
    this.loadTimeout *= 2;
    this.link = undefined;
    this.open(!panel.active, panel.viewColumn);
    panel.dispose();
  }

  private noteClosing(): void {
    // Between runs, closing it is only tidying up.
    if (!this.owner.status().run) return;
    this.preferences.set('viewIsDeclined', true);
    vscode.window.setStatusBarMessage(
      'The view stays closed until you run "Tarpit: Show the Run".',
      STATUS_MS,
    );
  }
}

/**
 * Locks the view's editor group, so that files open beside the view and not over it. Files open only in the active group,
 * and only that one can be locked. A default for `workbench.editor.autoLockGroups` would replace VS Code's own list.
 */
function lockWhenActive(panel: vscode.WebviewPanel): void {
  let lockedColumn: vscode.ViewColumn | undefined;
  const lock = (): void => {
    const { all, activeTabGroup } = vscode.window.tabGroups;
    const isAlone =
      all.length > 1 && activeTabGroup.viewColumn === panel.viewColumn && activeTabGroup.tabs.length === 1;
    if (!panel.active || !isAlone || lockedColumn === panel.viewColumn) return;
    lockedColumn = panel.viewColumn;
    void vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  };
  const listeners = [panel.onDidChangeViewState(lock), vscode.window.tabGroups.onDidChangeTabGroups(lock)];
  panel.onDidDispose(() => {
    vscode.Disposable.from(...listeners).dispose();
  });
}

/** Beside the active group could be over another file. */
function freeColumn(): number {
  const { all } = vscode.window.tabGroups;
  const empty = all.find((group) => group.tabs.length === 0 && !group.isActive);
  const isLastActive = all.some(
    (group) => group.isActive && all.every((other) => other.viewColumn <= group.viewColumn),
  );
  return empty?.viewColumn ?? (isLastActive ? vscode.ViewColumn.Beside : all.length + 1);
}
