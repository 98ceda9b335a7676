// Draws a stack value, a theorem or a node of the tree.
import { describeRow, type Row } from '../client/rows';
import { element, icon, span } from './dom';

/** `lead` stands before the row's own cells, as the tree's indentation does. */
export function drawRow(row: Row, ...lead: HTMLElement[]): HTMLElement {
  const label = describeRow(row);
  const attributes = {
    class: row.changed ? 'row changed' : 'row',
    title: label,
    'aria-label': label,
    'aria-keyshortcuts': 'O',
  };
  const origin = element(
    'span',
    { class: 'to-origin', title: 'Go to the Step That Made It (O)' },
    icon('origin'),
  );
  const cells = row.bits === undefined ? [statementOf(row)] : numberCells(row, row.bits);
  return element('div', attributes, ...lead, ...cells, origin);
}

export function isOriginButton(target: Element | undefined): boolean {
  return Boolean(target?.closest('.to-origin'));
}

function numberCells({ position, text, character }: Row, bits: string): HTMLElement[] {
  const bytes = (bits.match(/.{8}/g) ?? []).map((byte) =>
    span('byte', ...Array.from(byte, (bit) => span(bit === '1' ? 'bit set' : 'bit', bit))),
  );
  return [
    span('index', position),
    span(`bits bytes-${bytes.length}`, ...bytes),
    span('number', text),
    span('character', character),
  ];
}

/** The whole text, which wraps, with its badges and how it came about. */
function statementOf({ text, justification, life, assumed }: Row): HTMLElement {
  return span(
    'statement',
    span('term', text),
    assumed && span('badge assumed', 'assumed'),
    life && span('badge', life),
    // A place written as 12:5 leaves most rows short enough for one line.
    span('justification', justification?.replace(/line (\d+), column (\d+)/, '$1:$2')),
  );
}
