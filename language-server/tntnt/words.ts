// The descriptions of `$` words and names that hovers, completions and signatures share.
import { describeLine, type SourceFile } from '../../languages/common/source';
import { quoted, visible } from '../../languages/common/wording';
import type { Arity } from '../../languages/tntnt/syntax/arities';

export interface DollarWord {
  readonly word: string;
  readonly usage: string;
  readonly meaning: string;
  readonly snippet?: string;
}

export const DOLLAR_WORDS: readonly DollarWord[] = [
  {
    word: '$m',
    usage: '$m:name:expression;',
    meaning: 'Defines a macro',
    snippet: '\\$m:${1:name}:${2:expression};',
  },
  { word: '$i', usage: '$i:file;', meaning: 'The lines of that file', snippet: '\\$i:$1;' },
  {
    word: '$n',
    usage: '$n:Succ:Zero;',
    meaning: 'Makes digits numerals from here on',
    snippet: '\\$n:${1:Succ}:${2:Zero};',
  },
  {
    word: '$t',
    usage: '$t(n)',
    meaning: 'What this line proves lasts n more steps',
    snippet: '\\$t(${1:1})',
  },
  { word: '$c', usage: '$c', meaning: 'The loop counter, as a numeral' },
  { word: '$a', usage: '$a', meaning: 'Each theorem in turn, the same one throughout the line' },
  { word: '$1', usage: '$1', meaning: "The macro's first operand" },
  { word: '$2', usage: '$2', meaning: "The macro's second operand" },
];

export function isMetavariableName(name: string, { arity, setBy }: Arity): boolean {
  return name.startsWith('#') && arity === 1 && setBy !== 'macro';
}

/** "macro, arity 2". */
export function summarizeName(name: string, arity: Arity): string {
  const kind = arity.setBy === 'macro' ? 'macro' : isMetavariableName(name, arity) ? 'metavariable' : 'name';
  return `${arity.setBy === 'built-in' ? 'built-in ' : ''}${kind}, arity ${arity.arity}`;
}

/** "`Not`: name, arity 1, set on line 2." */
export function describeName(name: string, arity: Arity, seenFrom: SourceFile): string {
  const { place, setBy } = arity;
  const verb = setBy === 'macro' ? 'defined' : setBy === 'default' ? 'first used' : 'set';
  const origin = place ? `, ${verb} on ${visible(describeLine(place, seenFrom))}` : '';
  return `${quoted(name)}: ${summarizeName(name, arity)}${origin}.`;
}
