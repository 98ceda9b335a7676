// Turns a rewritten text back into bytes, in the encoding that its file had.
import { decodeFile, decodeText } from './decode';

/**
 * `text` in the encoding of the file `model`, with its byte-order mark if it has one. Undefined if that would lose
 * something: `model` has bytes that are no text, or the result would be read as another text.
 */
export function encodeLike(model: Uint8Array, text: string): Uint8Array | undefined {
  const old = decodeText(model);
  const encode = ENCODINGS.find((each) => areEqual(each(old), model));
  const bytes = encode?.(text);
  return bytes && decodeText(bytes) === text ? bytes : undefined;
}

/**
 * Whether rewriting the file `model` as `text` could damage a letter, if the file is in an encoding that we misread.
 * In Shift-JIS, say, the second byte of a letter can look like a no-break space, which a formatter trims, or like a
 * command, which it moves to the next line. So each run of bytes above 127 must stay, with the byte after it.
 */
export function maySplitLetters(model: Uint8Array, text: string): boolean {
  const { text: old, isWindows1252 } = decodeFile(model);
  // These two pass for UTF-8: UTF-16 with no byte-order mark, and the escapes of ISO 2022.
  if (old.includes('\0') || old.includes('\x1b$')) return true;
  const runsOf = (each: string): string | undefined => each.match(/\P{ASCII}+[@-~]?/gu)?.join(' ');
  return isWindows1252 === true && runsOf(old) !== runsOf(text);
}

const UTF8_MARK = '\ufeff';
/** The bytes of that mark, read as Windows-1252. */
const UTF8_MARK_AS_1252 = 'ï»¿';

const ENCODINGS: readonly ((text: string) => Uint8Array)[] = [
  (text) => new TextEncoder().encode(text),
  (text) => new TextEncoder().encode(UTF8_MARK + text),
  (text) => utf16(text, true),
  (text) => utf16(text, false),
  (text) => windows1252(text),
  (text) => windows1252(UTF8_MARK_AS_1252 + text),
];

function utf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length + 2));
  view.setUint16(0, 0xfeff, isLittleEndian);
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at + 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function windows1252(text: string): Uint8Array {
  // All 256 bytes in a row are not UTF-8, so this is the table of Windows-1252.
  const table = decodeText(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from({ length: text.length }, (_, at) => table.indexOf(text.charAt(at)));
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}
