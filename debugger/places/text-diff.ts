// Follows offsets from a text into an edited version of it, by a hierarchical Myers diff: lines first, then the words of
// the lines that differ, then the characters of the words that differ. White space is never matched, so a new layout
// changes nothing. The coarse levels settle what characters alone cannot: from `# ~*` to `# ~$ ~*`, the `~` that stays
// is the one in the word `~*`.
//
// A block is split only when an offset in it is asked for. One that is too large or too changed to diff is cut at an
// *anchor*, a piece of text that occurs exactly once on each side, as in patience diff. All diffs share one work budget.
import { diffArrays } from 'diff';
import { commonEnds } from '../../languages/common/common-ends';
import { firstIndexWhere, itemAt } from '../../languages/common/search';

/** Where a character went. If it is gone, this is the text that stands between its nearest surviving neighbours. */
export interface Followed {
  readonly start: number;
  readonly end: number;
  readonly isKept: boolean;
}

/** The old text from `from` up to `to` became the new text from `start` up to `end`. */
interface Block {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  /** `SAME`, or the index in `TOKENS` of the level at which to compare it, or `CHANGED`. */
  readonly level: number;
  parts?: readonly Block[];
}

/** Equal text at `from` in the old text and `start` in the new, both counted from the start of a block. */
interface Common {
  readonly from: number;
  readonly start: number;
  length: number;
}

const TOKENS = [/\S(?:.*\S)?/g, /\S+/g, /\S/g];
const SAME = -1;
const CHARACTERS = TOKENS.length - 1;
const CHANGED = TOKENS.length;

/** Equal ends are cut off but for this much, in which the diff still decides how repeated text lines up. */
const MARGIN = 1024;
/** A longer block is not cut into tokens. */
const MAX_TOKENIZED = 2 ** 18;
const MAX_EDIT_LENGTH = 1000;
const MAX_COMPARISONS = 40_000_000;
/** What a diff that finds too many edits is charged, as its paths cost more than its comparisons. */
const FAILURE_COST = MAX_COMPARISONS / 16;
const LONGEST_ANCHOR = 48;
const SHORTEST_ANCHOR = 6;
/** Where in a block to try for an anchor, in sixteenths. */
const ANCHOR_PLACES = [8, 7, 9, 6, 10, 5, 11, 4, 12];

export class TextDiff {
  private readonly whole: Block;
  private comparisonsLeft = MAX_COMPARISONS;

  constructor(
    private readonly before: string,
    private readonly after: string,
  ) {
    this.whole = {
      from: 0,
      to: before.length,
      start: 0,
      end: after.length,
      level: before === after ? SAME : 0,
    };
  }

  /** `offset` should be that of a character that is no white space. */
  follow(offset: number): Followed {
    let block = this.whole;
    while (block.level !== SAME && block.level !== CHANGED) {
      const parts = (block.parts ??= this.split(block));
      block = itemAt(
        parts,
        firstIndexWhere(parts.length - 1, (index) => itemAt(parts, index).to > offset),
      );
    }
    if (block.level === CHANGED) return { start: block.start, end: block.end, isKept: false };
    const start = block.start + offset - block.from;
    return { start, end: start + 1, isKept: true };
  }

  private split(block: Block): Block[] {
    const [old, now] = [this.before.slice(block.from, block.to), this.after.slice(block.start, block.end)];
    const { level } = block;
    if (old === '' || now === '') return partsOf(block, [], CHANGED);
    const ends = equalEnds(old, now, MARGIN);
    if (ends.length > 0) return partsOf(block, ends, level);
    const isSmall = old.length + now.length <= MAX_TOKENIZED;
    // Equal words can be the wrong ones when only the spaces have moved.
    if (isSmall && level < CHARACTERS && old.replace(/\s+/g, '') === now.replace(/\s+/g, ''))
      return partsOf(block, [], CHARACTERS);
    const tokens = isSmall ? this.commonTokens(old, now, itemAt(TOKENS, level)) : undefined;
    if (tokens) return partsOf(block, tokens, level + 1);
    const anchor = findAnchor(old, now);
    const cuts = anchor ? [anchor] : equalEnds(old, now, 0);
    if (cuts.length > 0) return partsOf(block, cuts, level);
    return isSmall
      ? partsOf(block, [], level + 1)
      : partsOf(block, this.commonUnits(old, now) ?? [], CHANGED);
  }

  private commonTokens(old: string, now: string, token: RegExp): Common[] | undefined {
    const [olds, news] = [[...old.matchAll(token)], [...now.matchAll(token)]];
    const runs = this.commonRuns(
      olds.map(([text]) => text),
      news.map(([text]) => text),
    );
    return runs?.flatMap((run) => {
      const pieces: Common[] = [];
      for (let index = 0; index < run.length; index++) {
        const { 0: text, index: from } = itemAt(olds, run.from + index);
        const { index: start } = itemAt(news, run.start + index);
        const last = pieces.at(-1);
        if (last && start - from === last.start - last.from) last.length = from + text.length - last.from;
        else pieces.push({ from, start, length: text.length });
      }
      return pieces;
    });
  }

  /** For a long text that repeats itself, and so has no anchor. */
  private commonUnits(old: string, now: string): Common[] | undefined {
    // The library only indexes and slices its arrays, and typed ones take an eighth of the memory.
    return this.commonRuns(unitsOf(old) as unknown as number[], unitsOf(now) as unknown as number[]);
  }

  /** By index into the two lists. Undefined if they differ too much, or the budget is spent. */
  private commonRuns<Token>(olds: Token[], news: Token[]): Common[] | undefined {
    if (this.comparisonsLeft <= 0) return undefined;
    const comparator = (a: Token, b: Token): boolean => this.comparisonsLeft-- > 0 && a === b;
    const changes = diffArrays(olds, news, { comparator, maxEditLength: MAX_EDIT_LENGTH });
    if (!changes) this.comparisonsLeft -= FAILURE_COST;
    let [from, start] = [0, 0];
    return changes?.flatMap(({ added, removed, count }) => {
      const run = { from, start, length: count };
      from += added ? 0 : count;
      start += removed ? 0 : count;
      return added || removed ? [] : [run];
    });
  }
}

/** The block cut into its `common` pieces and the gaps around them, which get `level`. */
function partsOf(block: Block, common: readonly Common[], level: number): Block[] {
  const parts: Block[] = [];
  let { from, start } = block;
  for (const piece of common) {
    const [to, end] = [block.from + piece.from, block.start + piece.start];
    if (to > from) parts.push({ from, to, start, end, level });
    [from, start] = [to + piece.length, end + piece.length];
    parts.push({ from: to, to: from, start: end, end: start, level: SAME });
  }
  return [...parts, { from, to: block.to, start, end: block.end, level }];
}

function equalEnds(old: string, now: string, margin: number): Common[] {
  const ends = commonEnds(old, now);
  const [head, tail] = [ends.head - margin, ends.tail - margin];
  return [
    { from: 0, start: 0, length: head },
    { from: old.length - tail, start: now.length - tail, length: tail },
  ].filter(({ length }) => length > 0);
}

function findAnchor(old: string, now: string): Common | undefined {
  const length = Math.min(LONGEST_ANCHOR, old.length >> 2);
  for (const place of length >= SHORTEST_ANCHOR ? ANCHOR_PLACES : []) {
    const from = Math.floor((old.length * place) / 16);
    const text = old.slice(from, from + length);
    if (old.indexOf(text) < from || old.includes(text, from + 1)) continue;
    const start = now.indexOf(text);
    if (start >= 0 && !now.includes(text, start + 1)) return { from, start, length: text.length };
  }
  return undefined;
}

function unitsOf(text: string): Uint16Array {
  const units = new Uint16Array(text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  return units;
}
