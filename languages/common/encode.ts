// Turns a rewritten text back into bytes, in the encoding that its file had.
import { decodeFile, decodeText } from './decode';
import { UserError } from './errors';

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
 * Throws a `UserError` if rewriting `before` as `after` could damage a letter, should the file `saved` be in an encoding
 * that was misread. In Shift-JIS, say, the second byte of a letter can look like a no-break space, which a formatter trims,
 * or like a command, which it moves to the next line. So each run of bytes above 127 must stay, with the byte after it.
 */
export function requireWholeLetters(saved: Uint8Array, before: string, after: string): void {
  // These two pass for UTF-8: UTF-16 with no byte-order mark, and the escapes of ISO 2022.
  const isDisguised = /\0.\0/su.test(before) || before.includes('\x1b$');
  // An editor that knows the real encoding gives letters that no byte stands for in Windows-1252.
  const isGuessed = decodeFile(saved).isWindows1252 && !/[\u0300-\u1fff\u2200-\ufefe]/.test(before);
  const runsOf = (text: string): string | undefined => text.match(/\P{ASCII}+[@-~]?/gu)?.join(' ');
  if (isDisguised ? before !== after : isGuessed && runsOf(before) !== runsOf(after)) throw encodingLost();
}

export function encodingLost(): UserError {
  return new UserError(
    "Nothing was changed, because the file's encoding could not be kept. Save it as UTF-8.",
  );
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
