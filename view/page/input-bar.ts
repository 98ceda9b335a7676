// The top of the live view: the program's input, its cases with their verdicts, and its size.
import { grouped, plural, shorten, visible } from '../../languages/common/wording';
import { type Input, INPUT_STYLES, integersIn, spellingOf, unescaped } from '../client/input-text';
import type { ListedCase, LiveStatus } from '../client/live-editor';
import { element, setText, span, textButton } from './dom';
import type { ViewHost } from './host';

const MARKS = { passed: '✓', failed: '✗', undecided: '?' };
/** A browser takes seconds to lay out a field of millions of characters. */
const LONGEST_SHOWN = 20_000;

export class InputBar {
  readonly element: HTMLElement;

  private readonly field = element('input', {
    id: 'input',
    type: 'text',
    spellcheck: false,
    autocomplete: 'off',
  });
  private readonly reading = element(
    'select',
    { 'aria-label': 'Read the input as', title: 'Text, or integers with the first on top' },
    element('option', { value: 'text' }, 'text'),
    element('option', { value: 'integers' }, 'integers'),
  );
  private readonly cases = element('div', { class: 'cases', role: 'group', 'aria-label': 'Cases' });
  private readonly noCases = span('quiet', 'No cases yet');
  private readonly size = span('quiet size');
  private status: LiveStatus | undefined;

  constructor(private readonly host: ViewHost) {
    this.field.addEventListener('input', this.give);
    this.reading.addEventListener('change', this.give);
    this.field.addEventListener('blur', () => {
      if (this.status && this.typed() !== undefined) this.fill(this.status);
    });
    const save = textButton('Save as Case', "Add this input and its output to the program's cases", () => {
      host.perform({ kind: 'saveCase' });
    });
    this.element = element(
      'div',
      { class: 'input-bar' },
      element(
        'div',
        { class: 'line' },
        element('label', { for: 'input' }, 'Input'),
        this.field,
        this.reading,
        host.offers.includes('saveCase') && save,
      ),
      element('div', { class: 'line' }, this.cases, this.noCases, this.size),
    );
  }

  draw(status: LiveStatus): void {
    const { language, input, cases, size } = status;
    const before = this.status;
    const { isData, hint } = INPUT_STYLES[language];
    this.status = status;
    const length = plural(input.length, typeof input === 'string' ? 'character' : 'integer');
    this.field.placeholder = input.length > LONGEST_SHOWN ? `${length}. Typing here replaces them.` : hint;
    this.reading.hidden = !isData;
    // While the user types, the status lags behind the field.
    const isTyping =
      document.hasFocus() && [this.field, this.reading].some((part) => part === document.activeElement);
    if (!isTyping && input !== before?.input && JSON.stringify(input) !== JSON.stringify(before?.input))
      this.fill(status);

    // The buttons are kept, so that one that has the focus keeps it.
    while (this.cases.children.length > cases.length) this.cases.lastElementChild?.remove();
    cases.forEach((listed, index) => {
      drawCase(
        (this.cases.children[index] ?? this.cases.appendChild(this.caseButton(index))) as HTMLElement,
        listed,
      );
    });
    this.noCases.hidden = cases.length > 0 || !this.host.offers.includes('saveCase');
    const minified = size?.minified === undefined ? '' : `, ${grouped(size.minified)} minified`;
    setText(this.size, size ? plural(size.bytes, 'byte') + minified : '');
  }

  private fill({ language, input }: LiveStatus): void {
    const shown = input.length > LONGEST_SHOWN ? '' : input;
    const text = INPUT_STYLES[language].isData
      ? spellingOf(shown)
      : String(shown).replace(/\s*[\r\n]\s*/g, ' ');
    if (this.field.value !== text) this.field.value = text;
    this.reading.value = typeof input === 'string' ? 'text' : 'integers';
    this.field.ariaInvalid = 'false';
  }

  /** Undefined if it should be integers and is not. */
  private typed(): Input | undefined {
    const { value } = this.field;
    if (this.reading.hidden) return value;
    if (this.reading.value === 'text') return unescaped(value);
    const list = value.replace(/[\s,]*$/, '');
    return list === '' ? [] : integersIn(list);
  }

  private readonly give = (): void => {
    const input = this.typed();
    this.field.ariaInvalid = String(input === undefined);
    this.field.title = input === undefined ? 'Type whole numbers of at most 32 bits, such as 1,0.' : '';
    if (input !== undefined) this.host.perform({ kind: 'setInput', input });
  };

  private caseButton(index: number): HTMLElement {
    const made = element('button', { type: 'button' }, span('mark'), span('name'));
    made.addEventListener('click', () => {
      this.host.perform({ kind: 'showCase', index });
    });
    return made;
  }
}

function drawCase(button: HTMLElement, { name: whole, state, reason, isShown }: ListedCase): void {
  const name = shorten(whole, 200);
  const [mark, label] = button.children;
  button.className = `case ${state ?? ''}`;
  button.ariaPressed = String(isShown);
  button.ariaLabel = `${visible(name)}: ${state ?? 'running'}`;
  button.title = [button.ariaLabel, reason, state === 'failed' && 'Click to go to where it goes wrong.']
    .filter(Boolean)
    .join('\n');
  if (mark) setText(mark, state ? MARKS[state] : '·');
  if (label) setText(label, visible(name));
}
