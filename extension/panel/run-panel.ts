// The editor tab that holds the view: when it opens, where, and that it stays closed once the user has closed it.
import * as vscode from 'vscode';
import type { ViewCommand } from '../../view/client/status';
import { isProgram, isViewTab, VIEW_TYPE } from '../documents';
import type { Preferences } from '../runs/preferences';
import { PageLink, type PageOwner } from './page-link';

const STATUS_MS = 10_000;
const CLOSING_MS = 300;
/** A page that has not loaded by then is opened anew, and gets twice as long. */
const FIRST_LOAD_TIMEOUT_MS = 10_000;

export class RunPanel implements vscode.Disposable {
  private link: PageLink | undefined;
  private closing: ReturnType<typeof setTimeout> | undefined;
  /** For a moment after the view was closed: the editors of programs that were in sight then. */
  private leftOpen: readonly vscode.TextEditor[] = [];
  private loadTimeout = FIRST_LOAD_TIMEOUT_MS;
  private readonly visibility = new vscode.EventEmitter<boolean>();
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel) => {
      if (this.link) panel.dispose();
      else this.adopt(panel);
      return Promise.resolve();
    },
  });

  private readonly tabListener = vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
    // A preview tab closes a moment before the next one opens.
    if (closed.length > 0) setTimeout(this.closeIfAlone.bind(this), CLOSING_MS);
  });

  readonly onDidChangeVisibility = this.visibility.event;

  constructor(
    private readonly icon: vscode.Uri,
    private readonly preferences: Preferences,
    private readonly owner: PageOwner,
  ) {}

  get isWanted(): boolean {
    return !this.isClosedAlone && !this.preferences.get('viewIsDeclined');
  }

  get hasFocus(): boolean {
    return this.link?.hasFocus === true && this.link.panel.visible;
  }

  /** A tab that VS Code has restored has no panel until it is first shown. */
  get hasTab(): boolean {
    return this.link !== undefined || allTabs().some(isViewTab);
  }

  update(title: string): void {
    if (this.link) this.link.panel.title = title;
    this.link?.update();
  }

  open(preserveFocus: boolean, column?: number): PageLink {
    if (!this.isWanted) this.preferences.set('viewIsDeclined', false);
    if (this.link) {
      this.link.panel.reveal(undefined, preserveFocus);
      return this.link;
    }
    const place = { viewColumn: column ?? freeColumn(), preserveFocus };
    const options = { retainContextWhenHidden: true };
    return this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Tarpit', place, options));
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
    clearTimeout(this.closing);
    this.link = undefined;
    vscode.Disposable.from(this.serializer, this.tabListener, this.visibility).dispose();
  }

  private adopt(panel: vscode.WebviewPanel): PageLink {
    const link = (this.link = new PageLink(panel, this.owner));
    const watchdog = setTimeout(() => {
      if (!link.isLoaded && panel.visible) this.replace(panel);
    }, this.loadTimeout);
    panel.iconPath = this.icon;
    lockWhenActive(panel);
    panel.onDidChangeViewState(() => {
      if (this.link === link) this.visibility.fire(panel.visible);
    });
    this.visibility.fire(panel.visible);
    panel.onDidDispose(() => {
      clearTimeout(watchdog);
      if (this.link !== link) return;
      this.link = undefined;
      this.visibility.fire(false);
      this.noteClosing();
    });
    return link;
  }

  /** Alone, it would fill the window, and the next file would open over it. It comes back with the next program. */
  private closeIfAlone(): void {
    const { link } = this;
    if (!link || vscode.debug.activeDebugSession || !allTabs().every(isViewTab)) return;
    this.link = undefined;
    this.visibility.fire(false);
    link.panel.dispose();
  }

  /** VS Code's frame around a webview can fail to start, and then nothing but a new one helps. */
  private replace(panel: vscode.WebviewPanel): void {
    this.loadTimeout *= 2;
    this.link = undefined;
    this.open(!panel.active, panel.viewColumn);
    panel.dispose();
  }

  /** Closing the programs too, as Close All Editors does, is only tidying up. */
  private get isClosedAlone(): boolean {
    return !this.link && this.leftOpen.some((editor) => vscode.window.visibleTextEditors.includes(editor));
  }

  private noteClosing(): void {
    this.leftOpen = vscode.window.visibleTextEditors.filter(({ document }) => isProgram(document));
    this.closing = setTimeout(() => void this.judgeClosing(), CLOSING_MS);
  }

  private async judgeClosing(): Promise<void> {
    // The programs' tabs may go a moment after the view's. However busy the window is, it reports that before it answers.
    await vscode.commands.executeCommand('noop');
    const isDeclined = this.isClosedAlone;
    this.leftOpen = [];
    if (!isDeclined) return;
    this.preferences.set('viewIsDeclined', true);
    vscode.window.setStatusBarMessage(
      'The view stays closed until you run "Tarpit: Show the Run".',
      STATUS_MS,
    );
  }
}

function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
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
