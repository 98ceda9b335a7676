// The encodings and white space in which people save the same text.
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** Ways in which people save the same text. It may hold `é`, `Š` and ASCII. */
export const SAVED_FORMS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': utf16,
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
};

/** These change the characters, so they keep the meaning of a program but not of NTFJ's input. */
export const TYPED_FORMS: typeof SAVED_FORMS = {
  'no final newline': (text) => text.trimEnd(),
  tabs: (text) => text.replaceAll('  ', '\t'),
  'non-breaking spaces': (text) => text.replaceAll('  ', '\u00a0'),
  'decomposed accents': (text) => text.normalize('NFD'),
};
