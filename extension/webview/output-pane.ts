import { clamp, counted, formatCount } from '../numbers';
import { Refresher } from '../refresher';
import { element, section, setText, span } from './dom';
import type { Run, Subject } from './run';

/** The output of the whole run, with what is still to come dimmed. It holds one page, around the cursor. */
export class OutputPane {
  readonly element: HTMLElement;
  /** The number of characters printed at this step. */
  printed = 0;

  private readonly count = span('quiet');
  private readonly text = element('div', {
    id: 'output',
    role: 'listbox',
    tabindex: 0,
    'aria-orientation': 'horizontal',
    'aria-label': 'Output. Enter goes to the step that printed a character, and W says why it is what it is.',
  });
  private readonly pages = new Refresher(() => this.fetchPage());
  private page = { key: '', start: 0, cells: [] as HTMLElement[] };
  private cursor = 0;
  private shownPrinted: number | undefined;

  constructor(
    private readonly run: Run,
    private readonly explain: (subject: Subject) => void,
  ) {
    this.element = section('output', 'Output', [this.count], this.text);
    const moveBy = (distance: () => number) => (): Promise<void> => this.moveTo(this.cursor + distance());
    const whenAny = (act: (subject: Subject) => unknown) => (): unknown =>
      this.total > 0 && act({ character: this.cursor });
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
        ['Enter', ' ', 'o'].map((key) => [key, whenAny((subject) => run.travel(subject))]),
      ),
      w: whenAny(this.explain),
    });
    this.text.addEventListener('mousedown', (event) => {
      this.press(event);
    });
  }

  update(): void {
    if (this.printed !== this.shownPrinted) this.cursor = this.printed;
    const hasMoved = this.printed !== this.shownPrinted;
    this.shownPrinted = this.printed;
    this.cursor = clamp(this.cursor, 0, this.total - 1);
    this.pages.request();
    this.draw(hasMoved);
  }

  private get total(): number {
    return Math.max(this.run.state.run?.characters ?? 0, this.printed);
  }

  private async moveTo(character: number): Promise<void> {
    this.cursor = clamp(character, 0, this.total - 1);
    this.pages.request();
    await this.pages.idle;
    this.draw(true);
  }

  private async fetchPage(): Promise<void> {
    const start = Math.max(0, Math.round(this.cursor / HALF_PAGE) - 1) * HALF_PAGE;
    const count = Math.min(2 * HALF_PAGE, this.total - start);
    const key = [this.run.state.run?.future, start, count, start + count < this.total].join();
    if (key === this.page.key) return;
    const answer = count > 0 ? await this.run.ask('tarpit/output', { start, count }) : { text: '' };
    if (!answer) return;
    const cells = Array.from(answer.text, (character, at) => cellFor(character, start + at));
    this.page = { key, start, cells };
    const jump = (label: string, character: number): HTMLElement[] => [
      element('a', { class: 'more', 'data-page': character, 'aria-hidden': true }, label),
    ];
    this.text.replaceChildren(
      ...(start > 0 ? jump('earlier…', start) : []),
      ...cells,
      ...(start + count < this.total ? jump('…later', start + count) : []),
    );
    this.draw(true);
  }

  private draw(scrolls: boolean): void {
    const { total, printed, cursor, text } = this;
    const { start, cells } = this.page;
    const isWhole = this.run.state.run?.state === 'ends';
    const ofAll = `${formatCount(printed)} of ${counted(total, 'character')}${isWhole ? '' : ' or more'}`;
    setText(this.count, total > 0 ? ofAll : isWhole ? 'none in this run' : 'none so far');
    text.hidden = total === 0;
    cells.forEach((cell, at) => {
      cell.classList.toggle('coming', start + at >= printed);
      cell.classList.toggle('next', start + at === printed);
      if ((cell.ariaSelected === 'true') !== (start + at === cursor))
        cell.ariaSelected = String(start + at === cursor);
    });
    const selected = cells[cursor - start];
    text.setAttribute('aria-activedescendant', selected?.id ?? '');
    text.dataset.vscodeContext = this.run.menuFor({ character: cursor });
    if (scrolls && selected) {
      const top = selected.offsetTop;
      text.scrollTop = clamp(text.scrollTop, top + selected.offsetHeight + 4 - text.clientHeight, top - 2);
    }
  }

  private press({ target, button }: MouseEvent): void {
    const { page } = (target as HTMLElement).dataset;
    if (page !== undefined) this.run.inTurn(() => this.moveTo(Number(page)));
    const at = this.page.cells.indexOf(target as HTMLElement);
    if (at < 0) return;
    const character = (this.cursor = this.page.start + at);
    this.draw(false);
    if (button === 0) this.run.inTurn(() => this.run.travel({ character }));
  }

  /** The character above or below the cursor, as the text happens to wrap. */
  private inNextRow(direction: 1 | -1): number {
    const { start, cells } = this.page;
    const here = cells[this.cursor - start];
    if (!here) return this.cursor;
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
