import type { Picture, ProofNode } from '../../debug-adapter/custom-protocol';
import { formatCount } from '../numbers';
import { Refresher } from '../refresher';
import { section, setText, span } from './dom';
import { reveal } from './extension-link';
import { describeNode, isOriginButton, itemRow, statementOf } from './items';
import { PagedRows, windowAround } from './paged-rows';
import type { Run } from './run';
import { VirtualList } from './virtual-list';
import type { WhyTree } from './why-tree';

/** TNTNT's theorem list. The tree proves the theorem that the user chose, or else the newest. */
export class TheoremPane {
  readonly element: HTMLElement;

  private readonly count = span('quiet count');
  /** The editor has it too, but at the end of a line that may be too long for half a window. */
  private readonly next = span('quiet next');
  private readonly nextLoads = new Refresher(async () => {
    const { text = '' } = (await this.run.ask('tarpit/inlineValue', undefined)) ?? {};
    this.next.textContent = this.next.title = text;
  });
  private readonly rows = new PagedRows<ProofNode>();
  private readonly list: VirtualList;
  private total = 0;
  private moment: number | undefined;

  constructor(
    private readonly run: Run,
    private readonly tree: WhyTree,
    private readonly fetchRows: () => Promise<void>,
  ) {
    const goToOrigin = (index: number): unknown => {
      const theorem = this.rows.at(index);
      return theorem && run.travel(theorem.address);
    };
    this.list = new VirtualList(run, {
      id: 'theorems',
      role: 'listbox',
      label: 'Theorems. The selected one has its proof shown.',
      draw: (index) => {
        const theorem = this.rows.at(index);
        return theorem && itemRow(run, theorem, describeNode(theorem), statementOf(theorem));
      },
      onScroll: () => {
        if (!this.rows.covers(this.list)) void fetchRows();
      },
      onSelect: (index, target) => (isOriginButton(target) ? goToOrigin(index) : this.choose(index)),
      keys: {
        Enter: (index) => {
          reveal(this.rows.at(index)?.place, false);
        },
        ' ': (index) => {
          reveal(this.rows.at(index)?.place, true);
        },
        o: goToOrigin,
        w: () => {
          tree.focus();
        },
      },
    });
    this.element = section('items', 'Theorems', [this.count, this.next], this.list.element);
  }

  get wanted(): { start: number; count: number } {
    return windowAround(this.list);
  }

  show({ total, rows, shown }: Picture & { language: 'tntnt' }, start: number): void {
    const hasMoved = this.moment !== this.run.state.moment;
    [this.total, this.moment] = [total, this.run.state.moment];
    setText(this.count, formatCount(total));
    this.rows.replace(start, rows);
    this.list.resize(total);
    this.tree.follow(shown.address, 'the newest theorem');
    if (!hasMoved) return;
    this.nextLoads.request();
    const { pinnedId } = this.tree;
    const index = pinnedId === undefined ? total - 1 : this.rows.indexOf(({ id }) => id === pinnedId);
    if (index !== undefined) this.list.select(index);
  }

  private async choose(index: number): Promise<void> {
    if (!this.rows.at(index)) await this.fetchRows();
    const theorem = this.rows.at(index);
    if (index === this.total - 1) this.tree.unpin();
    else if (theorem) this.tree.pin(theorem.address);
  }
}
