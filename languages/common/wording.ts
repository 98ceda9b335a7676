// Puts numbers and the user's own text into messages.
import { commonEnds } from './common-ends';

/** "1 step", "1,024 steps". */
export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Cuts `text` to at most `length` units, never inside a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A user's text as it stands in a message: short, inert and between backticks. */
export function quoted(text: string): string {
  return `\`${visible(shorten(text, 120)).replace(BLANK, escaped)}\``;
}

/**
 * Quotes two texts that differ so that a reader sees where. A long one starts near the difference, and a character there
 * that could pass for another is also given as an escape: Cyrillic `а` (\u{430}) against Latin `a`.
 */
export function contrast(a: string, b: string): [string, string] {
  const { head } = commonEnds(a, b);
  const startOfCharacter = (offset: number): number =>
    offset - Number((a.codePointAt(offset - 1) ?? 0) > 0xffff);
  const at = startOfCharacter(head);
  const show = (text: string): string => {
    const shown = quoted(at > 100 ? `…${text.slice(startOfCharacter(at - 30))}` : text);
    const [character = ''] = text.slice(at, at + 2);
    const needsEscape = isAmbiguous(character) && !shown.includes(escaped(character));
    return needsEscape ? `${shown} (${escaped(character)})` : shown;
  };
  return [show(a), show(b)];
}

/** Whether another character may look the same. Only ASCII and emoji are sure not to. */
export function isAmbiguous(character: string): boolean {
  return /[^\p{ASCII}\p{Emoji_Presentation}]/u.test(character);
}

/** Spells out control and direction characters, so that text cannot steer a terminal. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, escaped);
}

function escaped(character: string): string {
  return ESCAPES[character] ?? `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

/** Characters that look like a space or like nothing. The joiner and variation selectors of emoji are left alone. */
const BLANK = /(?! |\u200d|\p{Variation_Selector})[\p{Zs}\p{Default_Ignorable_Code_Point}\u2800]/gu;
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u200b\ufeff]/gu;
const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' };
