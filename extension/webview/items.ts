import type { ItemAddress, ProofNode } from '../../debug-adapter/custom-protocol';
import { element, icon, phrase, span } from './dom';
import type { Run } from './run';

export interface Item {
  readonly address: ItemAddress;
  readonly changed: boolean;
}

/** A row for a stack value or a theorem, with "Where did this come from?" on a button and in its menu. */
export function itemRow(run: Run, item: Item, description: string, ...cells: HTMLElement[]): HTMLElement {
  const label = phrase(description, item.changed && 'new in the last step');
  const attributes = {
    class: item.changed ? 'row changed' : 'row',
    title: label,
    'aria-label': label,
    'aria-keyshortcuts': 'O',
    'data-vscode-context': run.menuFor(item.address),
  };
  const origin = element(
    'span',
    { class: 'to-origin', title: 'Go to the Step That Made It (O)' },
    icon('origin'),
  );
  return element('div', attributes, ...cells, origin);
}

export function isOriginButton(target: Element | undefined): boolean {
  return Boolean(target?.closest('.to-origin'));
}

export function describeNode({ text, justification, life, assumed }: ProofNode): string {
  return phrase(text, justification, life, assumed && 'assumed, or rests on an assumption');
}

/** A node's whole text, which wraps, with its badges and how it came about. */
export function statementOf({ text, justification, life, assumed }: ProofNode): HTMLElement {
  return span(
    'statement',
    span('term', text),
    assumed && span('badge assumed', 'assumed'),
    life && span('badge', life),
    // As the Call Stack writes a place, which leaves a value's row room for one line.
    span('justification', justification.replace(/line (\d+), column (\d+)/, '$1:$2')),
  );
}
