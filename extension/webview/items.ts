import type { ItemAddress, ProofNode } from '../../debug-adapter/custom-protocol';
import { element, phrase, span } from './dom';
import type { Pause } from './host';

export interface Item {
  readonly address: ItemAddress;
  readonly changed: boolean;
}

/** A row for a stack value or a theorem, with "Where did this come from?" on a button and in its menu. */
export function itemRow(pause: Pause, item: Item, description: string, ...cells: HTMLElement[]): HTMLElement {
  const label = phrase(description, item.changed && 'new in the last step');
  const attributes = {
    class: item.changed ? 'row changed' : 'row',
    title: label,
    'aria-label': label,
    'aria-keyshortcuts': 'O',
    'data-vscode-context': JSON.stringify({ webviewSection: 'item', ...pause.contextOf(item.address) }),
  };
  const origin = element('span', { class: 'origin', title: 'Where Did This Come From? (O)' }, '↶');
  return element('div', attributes, ...cells, origin);
}

/** Goes to the item's origin if `cause` is the key or the button for that, and says whether it was. */
export function followOrigin(
  cause: string | Element | undefined,
  pause: Pause | undefined,
  item: Item | undefined,
): boolean {
  const asked = typeof cause === 'string' ? cause.toLowerCase() === 'o' : cause?.matches('.origin') === true;
  if (asked && item) void pause?.ask('tarpit/goToOrigin', item.address);
  return asked;
}

export function describeTheorem({ text, justification, life, assumed }: ProofNode): string {
  return phrase(text, justification, life, assumed && 'assumed, or rests on an assumption');
}

export function badgesOf({ life, assumed }: ProofNode): HTMLElement {
  return span('badges', assumed && span('badge assumed', 'assumed'), life && span('badge', life));
}
