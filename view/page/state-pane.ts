// The list of the machine's state: NTFJ's stack, top first, or TNTNT's theorems.
//
// It tells the tree what to explain. That is the newest row where the list has one, and else the selected row.
// Choosing a row that has an identity, as a theorem does, pins the tree to it.
import type { Picture } from '../../debug-adapter/custom-protocol';
import { grouped } from '../../languages/common/wording';
import { type Row, rowsOf } from '../client/rows';
import { section, setText, span } from './dom';
import type { Look } from './looks';
import { type Page, PagedRows, pageFor } from './paged-rows';
import { drawRow, isOriginButton } from './row';
import type { ShownRun } from './shown-run';
import { VirtualList } from './virtual-list';
import type { WhyTree } from './why-tree';

export class StatePane {
  readonly element: HTMLElement;

  private readonly count = span('quiet count');
  private readonly next = span('quiet next');
  private readonly rows = new PagedRows<Row>();
  private readonly list: VirtualList;
  private page: Page | undefined;
  private newest: Row | undefined;
  private drawn: { readonly picture: Picture; readonly hex: boolean } | undefined;
  /** The step and the length at which the selection last went to the newest row. An edit that keeps both scrolls nothing. */
  private followedAt = '';

  constructor(
    private readonly run: ShownRun,
    private readonly look: Look['list'],
    private readonly tree: WhyTree,
  ) {
    const goToOrigin = (index: number): unknown => {
      const row = this.rows.at(index);
      return row && run.travel(row.address);
    };
    this.list = new VirtualList(run, {
      id: look.id,
      role: 'listbox',
      label: look.label,
      draw: (index) => {
        const row = this.rows.at(index);
        return row && drawRow(row);
      },
      thingAt: (index) => this.rows.at(index)?.address,
      onSelect: (index, target) => (isOriginButton(target) ? goToOrigin(index) : this.choose(index)),
      keys: {
        Enter: (index) => {
          const place = this.rows.at(index)?.place;
          run.showPlace(place, false);
          return place ?? goToOrigin(index);
        },
        ' ': (index) => {
          run.showPlace(this.rows.at(index)?.place, true);
        },
        o: goToOrigin,
        w: () => {
          tree.focus();
        },
      },
    });
    this.element = section('items', look.title, [this.count, this.next], this.list.element);
  }

  /** Returns the picture that it shows, which also has the step and its summary. */
  draw(hex: boolean): Picture | undefined {
    const { answers } = this.run;
    this.page = pageFor(this.list, this.page);
    const { args, answer: picture } = answers.getOrLatest('tarpit/picture', this.page) ?? {};
    if (!args || !picture) return undefined;
    if (picture !== this.drawn?.picture || hex !== this.drawn.hex) this.showRows(picture, args.start, hex);
    if (picture === answers.get('tarpit/picture', this.page)) this.guideTree(picture);
    if (this.look.showsNext) {
      const text = answers.getOrLatest('tarpit/inlineValue', undefined)?.answer.text ?? '';
      setText(this.next, (this.next.title = text));
    }
    return picture;
  }

  private showRows(picture: Picture, start: number, hex: boolean): void {
    const { rows, newest } = rowsOf(picture, hex);
    const setWidth = (name: string, texts: string[]): void => {
      this.element.style.setProperty(name, `${Math.max(3, ...texts.map(({ length }) => length))}ch`);
    };
    [this.drawn, this.newest] = [{ picture, hex }, newest];
    setText(this.count, this.look.describeSize(picture.total));
    setWidth('--index-width', [grouped(picture.total - 1)]);
    setWidth(
      '--number-width',
      rows.map(({ text }) => text),
    );
    this.rows.replace(start, rows);
    this.list.resize(picture.total);
  }

  /** Only for a picture of the present step, since the addresses of an older one are no longer good. */
  private guideTree({ steps, total }: Picture): void {
    const { tree, list, newest } = this;
    const { phase } = this.run.state;
    if (newest) {
      tree.follow(newest.address, 'the newest theorem');
      if (this.followedAt === (this.followedAt = [steps, total].join())) return;
      const { pinnedId } = tree;
      const index = pinnedId === undefined ? total - 1 : this.rows.indexOf(({ id }) => id === pinnedId);
      if (index !== undefined) list.select(index);
      return;
    }
    const row = this.rows.at(list.selected);
    // A value is explained by replay, and a play would move on before that was done.
    if (phase === 'playing') tree.follow(undefined, 'shows when the play pauses');
    else if (total === 0) tree.follow(undefined, 'for a value, or a character of the output');
    else if (row) tree.follow(row.address, list.selected === 0 ? 'top' : `stack[${list.selected}]`);
  }

  private async choose(index: number): Promise<void> {
    await this.run.settled();
    const row = this.rows.at(index);
    if (row?.id === undefined || row.id === this.newest?.id) this.tree.unpin();
    else this.tree.pin(row.address);
  }
}
