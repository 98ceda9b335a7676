import type { Picture, ProofNode } from '../../debug-adapter/custom-protocol';
import { element, formatCount, span } from './dom';
import { type Pause, reveal } from './host';
import { badgesOf, describeTheorem, followOrigin, itemRow } from './items';
import { PagedRows, windowAround } from './paged-rows';
import { ProofTree } from './proof-tree';
import { VirtualList } from './virtual-list';

/** TNTNT's theorem list, and the proof of the chosen theorem. With none chosen, it follows the newest. */
export class TheoremPane {
  readonly element: HTMLElement;

  private readonly count = span('count');
  private readonly tree = new ProofTree();
  private readonly list: VirtualList;
  private readonly rows = new PagedRows<ProofNode>();
  private readonly chosenBySession = new Map<string, number>();
  private total = 0;
  /** The selection moved to a row that had not arrived. */
  private awaitsRow = false;

  constructor() {
    this.list = new VirtualList({
      id: 'theorems',
      role: 'listbox',
      label: 'Theorems. The selected one has its proof shown.',
      draw: (index) => this.drawRow(index),
      onScroll: () => void this.cover(),
      onSelect: (index, target) => {
        if (!followOrigin(target, this.rows.pause, this.rows.at(index))) this.choose(index);
      },
      onOpen: (index) => {
        reveal(this.rows.at(index)?.place, false);
      },
      onKey: (key, index) => followOrigin(key, this.rows.pause, this.rows.at(index)),
    });
    this.element = element(
      'section',
      { class: 'pane split', hidden: '' },
      element('div', { class: 'proof' }, element('h2', {}, 'Proof'), this.tree.element),
      element('div', { class: 'theorems' }, element('h2', {}, 'Theorems', this.count), this.list.element),
    );
  }

  wanted(sessionId: string): { start: number; count: number; chosen?: number } {
    return { ...windowAround(this.list), chosen: this.chosenBySession.get(sessionId) };
  }

  show(pause: Pause, picture: Picture & { language: 'tntnt' }, start: number): void {
    this.total = picture.total;
    this.awaitsRow = false;
    this.count.textContent = formatCount(picture.total);
    this.element.style.setProperty('--theorems', String(picture.total));
    this.rows.replace(pause, start, picture.rows);
    this.list.resize(picture.total);
    if (picture.shown.id === this.chosenBySession.get(pause.sessionId)) this.selectRowOf(picture.shown);
    else this.list.select(picture.total - 1);
    void this.tree.show(pause, picture.shown);
  }

  showProof(theorem: ProofNode): void {
    this.selectRowOf(theorem);
    this.display(theorem, true);
    this.tree.element.focus();
  }

  private async cover(): Promise<void> {
    await this.rows.cover(this.list);
    if (this.awaitsRow) this.choose(this.list.selected);
  }

  private selectRowOf(theorem: ProofNode): void {
    const index = this.rows.indexOf(({ id }) => id === theorem.id);
    if (index !== undefined) this.list.select(index);
  }

  private choose(index: number): void {
    const theorem = this.rows.at(index);
    this.awaitsRow = !theorem;
    if (theorem) this.display(theorem, index < this.total - 1);
  }

  private display(theorem: ProofNode, keep: boolean): void {
    if (!this.rows.pause) return;
    if (keep) this.chosenBySession.set(this.rows.pause.sessionId, theorem.id);
    else this.chosenBySession.delete(this.rows.pause.sessionId);
    void this.tree.show(this.rows.pause, theorem);
  }

  private drawRow(index: number): HTMLElement | undefined {
    const theorem = this.rows.at(index);
    if (!theorem || !this.rows.pause) return undefined;
    return itemRow(
      this.rows.pause,
      theorem,
      describeTheorem(theorem),
      span('term', theorem.text),
      badgesOf(theorem),
    );
  }
}
