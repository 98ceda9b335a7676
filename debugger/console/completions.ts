// Completes commands, watch names and the program's names in the Debug Console.
import { spellings } from '../../languages/common/evaluate';
import type { Watches } from '../roles/watches';
import type { ConsoleCommand } from './command';

export interface ConsoleCompletion {
  readonly label: string;
  readonly kind: 'keyword' | 'variable' | 'function' | 'value';
  readonly detail?: string;
  /** What to write if not the label, and where in that the cursor goes. */
  readonly text?: string;
  readonly cursor?: number;
}

/** Each replaces the line from `start` up to `end`. */
export interface Completions {
  readonly items: readonly ConsoleCompletion[];
  readonly start: number;
  readonly end: number;
}

const LONGEST_WORD = 1000;
const MAX_COMPLETIONS = 1000;
/** A name of the program can hold `-`, which among the watch names is a minus. */
const PROGRAM_WORD = /[\p{L}\p{M}\p{N}_#-]/u;
const WATCH_WORD = /[\p{L}\p{M}\p{N}_#.]/u;

export function completeConsoleLine(
  line: string,
  cursor: number,
  commands: readonly ConsoleCommand[],
  watches: Watches,
): Completions {
  const names = watches.vocabulary().map((label): ConsoleCompletion => ({ label, kind: 'value' }));
  const ofProgram = among(names, line, cursor, PROGRAM_WORD);
  const { start } = wordAround(line, cursor, WATCH_WORD);
  const keywords = line.slice(0, start).trim() === '' ? commands : [];
  const ofWatches = among(
    [
      ...keywords.map(({ name, help }): ConsoleCompletion => ({
        label: name,
        detail: help,
        kind: 'keyword',
      })),
      ...spellings(watches.names).map(completionOf),
    ],
    line,
    cursor,
    WATCH_WORD,
  );
  if (ofProgram.items.length === 0) return ofWatches;
  if (ofProgram.start !== ofWatches.start) return ofProgram;
  return { ...ofProgram, items: [...ofWatches.items, ...ofProgram.items] };
}

function among(
  items: readonly ConsoleCompletion[],
  line: string,
  cursor: number,
  letters: RegExp,
): Completions {
  const { start, end } = wordAround(line, cursor, letters);
  const typed = line.slice(start, cursor).normalize('NFC').toLowerCase();
  const matching = items.filter(({ label }) => label.toLowerCase().startsWith(typed));
  return { items: matching.slice(0, MAX_COMPLETIONS), start, end };
}

function wordAround(line: string, cursor: number, letters: RegExp): { start: number; end: number } {
  const lengthOf = (characters: string[]): number => {
    const stop = characters.findIndex((character) => !letters.test(character));
    return (stop < 0 ? characters : characters.slice(0, stop)).join('').length;
  };
  const before = Array.from(line.slice(Math.max(0, cursor - LONGEST_WORD), cursor)).reverse();
  const after = Array.from(line.slice(cursor, cursor + LONGEST_WORD));
  return { start: cursor - lengthOf(before), end: cursor + lengthOf(after) };
}

function completionOf(spelling: string): ConsoleCompletion {
  const label = spelling.replace(/[[(].*/, '');
  if (label === spelling) return { label, kind: 'variable' };
  const text = spelling.replace(/\[0\]$/, '[]').replace('…', '');
  const cursor = label.length + (text.length - label.length) / 2;
  return { label, text, detail: spelling, cursor, kind: text.endsWith(')') ? 'function' : 'variable' };
}
