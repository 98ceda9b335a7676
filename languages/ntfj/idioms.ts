// Well-known sequences of NTFJ commands, and what they do.
import type { NtfjDocument } from './document';

export interface Idiom {
  readonly commands: string;
  readonly meaning: string;
}

export const TRUE_BY_NAND = '~~|';
export const DROP_BY_ROTATION = '~|:|{';
export const DROP_BY_NAND = '::|||:|';
export const OR_BY_ROTATION = ':|#}:|#{|';
export const OR_BY_SWAP = ':|%:||';

/** Sequences that the language's description gives as equal to `intended`, but which are not. */
export const FALSE_IDENTITIES = [
  { commands: '~|:||', claim: 'DROP', intended: '$' },
  { commands: '#:||', claim: 'the identity', intended: '' },
] as const;

export function describeFalseIdentity(claim: string): string {
  return `published as ${claim}, but on bits it leaves 1 on top whatever was there`;
}

/** The longest idiom that the command at `site` is part of. */
export function idiomAt({ commands }: NtfjDocument, site: number): (Idiom & { first: number }) | undefined {
  for (const idiom of IDIOMS) {
    for (let first = Math.max(0, site - idiom.commands.length + 1); first <= site; first++) {
      if (commands.startsWith(idiom.commands, first)) return { ...idiom, first };
    }
  }
  return undefined;
}

const IDIOMS: readonly Idiom[] = [
  { commands: OR_BY_ROTATION, meaning: 'OR, on bits' },
  { commands: DROP_BY_NAND, meaning: 'DROP, the same as `$` only when the top two values are bits' },
  { commands: OR_BY_SWAP, meaning: 'OR, on bits' },
  ...FALSE_IDENTITIES.map(({ commands, claim }) => ({ commands, meaning: describeFalseIdentity(claim) })),
  { commands: DROP_BY_ROTATION, meaning: 'DROP, the same as `$` on any stack' },
  { commands: '|:|', meaning: 'AND, on bits' },
  { commands: TRUE_BY_NAND, meaning: 'TRUE, the same as `#` on any stack' },
  { commands: ':|', meaning: 'NOT, on bits' },
  { commands: '#}', meaning: 'top to bottom' },
  { commands: '#{', meaning: 'bottom to top' },
];
