// The output of the whole run, with what is still to come dimmed. It holds one page, around the selected character.
import type { Thing } from '../../debug-adapter/custom-protocol';
import { grouped, plural } from '../../languages/common/wording';
import { clamp } from './clamp';
import { element, section, setText, span } from './dom';
import type { ShownRun } from './shown-run';
import type { WhyTree } from './why-tree';

export class OutputPane {
  readonly element: HTMLElement;

  private readonly count = span('quiet');
  private readonly text = element('div', {
    id: 'output',
    role: 'listbox',
    tabindex: 0,
    'aria-orientation': 'horizontal',
    'aria-label': 'Output. Enter goes to the step that printed a character, and W says why it is what it is.',
  });
  private page = { start: 0, text: '', hasMore: false, cells: [] as HTMLElement[] };
  /** The number of characters printed at this step. */
  private printed: number | undefined;
  private cursor = 0;
  /** The cursor has moved, and is to be scrolled into sight once its page has come. */
  private seeksCursor = false;
  /** Where that left the scroll bar. As long as it is there, the user has not looked elsewhere. */
  private scrolledTo = 0;
  private marked = '';

  constructor(
    private readonly run: ShownRun,
    tree: WhyTree,
  ) {
    this.element = section('output', 'Output', [this.count], this.text);
    const moveBy = (distance: () => number) => (): Promise<void> => this.moveTo(this.selected + distance());
    const whenAny = (act: (character: Thing) => unknown) => (): unknown =>
      this.total > 0 && act({ character: this.selected });
    run.bindKeys(this.text, {
      ArrowLeft: moveBy(() => -1),
      ArrowRight: moveBy(() => 1),
      ArrowUp: () => this.moveTo(this.inNextRow(-1)),
      ArrowDown: () => this.moveTo(this.inNextRow(1)),
      PageUp: moveBy(() => -HALF_PAGE),
      PageDown: moveBy(() => HALF_PAGE),
      Home: moveBy(() => -Infinity),
      End: moveBy(() => Infinity),
      ...Object.fromEntries(
        ['Enter', ' ', 'o'].map((key) => [key, whenAny((character) => run.travel(character))]),
      ),
      w: whenAny((character) => {
        tree.pin(character);
      }),
    });
    this.text.addEventListener('mousedown', (event) => {
      this.press(event);
    });
    // The pane gives up room when the tree arrives, which can be after the output.
    new ResizeObserver(() => {
      this.seeksCursor ||= this.text.scrollTop === this.scrolledTo;
      this.scrollToCursor();
    }).observe(this.text);
  }

  draw(printed: number): void {
    if (printed !== this.printed) [this.printed, this.cursor, this.seeksCursor] = [printed, printed, true];
    const { known } = this.run.state;
    // Until the run's extent is known, the page on show would be replaced by a shorter one for a moment.
    if (!known) return;
    const { total } = this;
    const isWhole = known.state === 'ends';
    const ofAll = `${grouped(printed)} of ${plural(total, 'character')}${isWhole ? '' : ' or more'}`;
    setText(this.count, total > 0 ? ofAll : isWhole ? 'none in this run' : 'none so far');
    this.text.hidden = total === 0;

    const start = Math.max(0, Math.round(this.selected / HALF_PAGE) - 1) * HALF_PAGE;
    const count = Math.min(2 * HALF_PAGE, total - start);
    const page = count > 0 ? this.run.answers.getOrLatest('tarpit/output', { start, count }) : undefined;
    if (page) this.showPage(page.args.start, page.answer.text, page.args.start + 2 * HALF_PAGE < total);
    this.markCells(printed);
  }

  private get total(): number {
    return Math.max(this.run.state.known?.characters ?? 0, this.printed ?? 0);
  }

  private get selected(): number {
    return clamp(this.cursor, 0, this.total - 1);
  }

  private async moveTo(character: number): Promise<void> {
    [this.cursor, this.seeksCursor] = [clamp(character, 0, this.total - 1), true];
    this.run.redraw();
    await this.run.answers.answered('tarpit/output');
  }

  private showPage(start: number, text: string, hasMore: boolean): void {
    const { page } = this;
    if (start === page.start && text === page.text && hasMore === page.hasMore) return;
    const cells = Array.from(text, (character, at) => cellFor(character, start + at));
    const jump = (label: string, character: number): HTMLElement[] => [
      element('a', { class: 'more', 'data-page': character, 'aria-hidden': true }, label),
    ];
    [this.page, this.marked] = [{ start, text, hasMore, cells }, ''];
    this.seeksCursor ||= start !== page.start;
    this.text.replaceChildren(
      ...(start > 0 ? jump('earlier…', start) : []),
      ...cells,
      ...(hasMore ? jump('…later', start + cells.length) : []),
    );
  }

  private markCells(printed: number): void {
    const { selected, text } = this;
    const { start, cells } = this.page;
    const cell = cells[selected - start];
    if (this.marked !== (this.marked = [printed, selected].join())) {
      cells.forEach((each, at) => {
        each.classList.toggle('coming', start + at >= printed);
        each.classList.toggle('next', start + at === printed);
        if ((each.ariaSelected === 'true') !== (each === cell)) each.ariaSelected = String(each === cell);
      });
      text.setAttribute('aria-activedescendant', cell?.id ?? '');
      this.run.offerMenu(text, { character: selected });
    }
    this.scrollToCursor();
  }

  private scrollToCursor(): void {
    const { text, page } = this;
    const cell = page.cells[this.selected - page.start];
    if (!this.seeksCursor || !cell?.isConnected) return;
    this.seeksCursor = false;
    const top = cell.offsetTop;
    text.scrollTop = clamp(text.scrollTop, top + cell.offsetHeight + 4 - text.clientHeight, top - 2);
    this.scrolledTo = text.scrollTop;
  }

  private press({ target, button }: MouseEvent): void {
    const { page } = (target as HTMLElement).dataset;
    if (page !== undefined) this.run.inTurn(() => this.moveTo(Number(page)));
    const at = this.page.cells.indexOf(target as HTMLElement);
    if (at < 0) return;
    const character = (this.cursor = this.page.start + at);
    this.run.redraw();
    if (button === 0) this.run.inTurn(() => this.run.travel({ character }));
  }

  /** The character above or below the cursor, as the text happens to wrap. */
  private inNextRow(direction: 1 | -1): number {
    const { start, cells } = this.page;
    const here = cells[this.selected - start];
    if (!here) return this.selected;
    const beyond = cells.filter(({ offsetTop }) => (offsetTop - here.offsetTop) * direction > 4);
    const rowTop = beyond.at(direction > 0 ? 0 : -1)?.offsetTop;
    const row = beyond.filter(({ offsetTop }) => offsetTop === rowTop);
    const nearest = row.findLast(({ offsetLeft }) => offsetLeft <= here.offsetLeft + 1) ?? row[0] ?? here;
    return start + cells.indexOf(nearest);
  }
}

const HALF_PAGE = 500;

function cellFor(character: string, index: number): HTMLElement {
  const code = character.codePointAt(0) ?? 0;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const isUnseen = /[\p{C}\p{Zl}\p{Zp}]/u.test(character);
  // Each character must be something to see and to click, and none may reorder its neighbours.
  const picture =
    character === '\n' ? '↵\n' : code < 32 ? `\\${code === 9 ? 't' : `x${name.slice(-2)}`}` : `‹${name}›`;
  const label = `output[${index}]: ${isUnseen || character === ' ' ? name : character}`;
  const attributes = { id: `output-${index}`, role: 'option', title: label, 'aria-label': label };
  return element(
    'span',
    { ...attributes, class: isUnseen ? 'unseen' : undefined },
    isUnseen ? picture : character,
  );
}
